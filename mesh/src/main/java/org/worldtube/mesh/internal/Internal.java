package org.worldtube.mesh.internal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a member that is public only so that Worldtube's other modules reach it. It may change in any release. */
@Documented
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Internal {}
