@echo off
rem Runs Worldtube from the folder above this script's. Set WORLDTUBE_JAVA_OPTS for other JVM options, such as -Xmx8g.
setlocal
set "WORLDTUBE_LIB=%~dp0..\lib"
set "WORLDTUBE_JAVA=java"
if defined JAVA_HOME set "WORLDTUBE_JAVA=%JAVA_HOME%\bin\java.exe"
"%WORLDTUBE_JAVA%" "@%WORLDTUBE_LIB%\jvm.options" %WORLDTUBE_JAVA_OPTS% -jar "%WORLDTUBE_LIB%\worldtube.jar" %*
exit /b %ERRORLEVEL%
