@echo off
rem Runs Worldtube from the folder above this script's. Set WORLDTUBE_JAVA_OPTS for other JVM options, such as -Xmx8g.
setlocal
set "WORLDTUBE_LIB=%~dp0..\lib"
set "WORLDTUBE_JAVA=java"
if defined JAVA_HOME set "WORLDTUBE_JAVA=%JAVA_HOME%\bin\java.exe"
rem Java refuses two garbage collectors, so ours gives way to one that the user names.
set "WORLDTUBE_COLLECTOR="
set | findstr /b /i "WORLDTUBE_JAVA_OPTS= JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr /l "+UseG1GC +UseParallelGC +UseZGC +UseShenandoahGC +UseEpsilonGC +AggressiveHeap" >nul
if not errorlevel 1 set "WORLDTUBE_COLLECTOR=-XX:-UseSerialGC"
"%WORLDTUBE_JAVA%" "@%WORLDTUBE_LIB%\jvm.options" %WORLDTUBE_COLLECTOR% %WORLDTUBE_JAVA_OPTS% -jar "%WORLDTUBE_LIB%\worldtube.jar" %*
exit /b %ERRORLEVEL%
