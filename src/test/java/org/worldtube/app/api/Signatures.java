package org.worldtube.app.api;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.worldtube.mesh.internal.Internal;

/**
 * What a public type promises to the code that calls or implements it, a line each. Every line begins with the type's name.
 * A later release may add lines, except those that say what an implementer must supply.
 */
public final class Signatures {
    /** The packages that keep working from one release to the next. */
    private static final String STABLE_CLASS = "org/worldtube/(?!app/.*/)(?!.*internal/).*\\.class";

    private static final String MUST_SUPPLY = " must supply ";
    private static final String EXTENSIBLE = " can be extended";

    private Signatures() {}

    /** Prints the lines of a release, given its jars, which must also be on the class path. */
    public static void main(String[] jars) throws IOException, ReflectiveOperationException {
        SortedSet<String> lines = new TreeSet<>();
        for (String path : jars) {
            try (JarFile jar = new JarFile(path)) {
                for (String entry : jar.stream()
                        .map(Object::toString)
                        .filter(name -> name.matches(STABLE_CLASS))
                        .toList()) {
                    lines.addAll(of(load(entry.replace(".class", "").replace('/', '.'))));
                }
            }
        }
        lines.forEach(System.out::println);
    }

    static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, Signatures.class.getClassLoader());
    }

    static String typeOf(String line) {
        return line.substring(0, line.indexOf(' '));
    }

    /** What code that was written against the released lines would stumble over. */
    static List<String> breaks(Collection<String> released, Collection<String> current) {
        Set<String> before = Set.copyOf(released);
        Set<String> now = Set.copyOf(current);
        Stream<String> gone = released.stream()
                .filter(line -> !line.contains(MUST_SUPPLY) && !now.contains(line))
                .map(line -> "gone: " + line);
        Stream<String> demanded = current.stream()
                .filter(line -> line.contains(MUST_SUPPLY) && !before.contains(line))
                .filter(line -> before.contains(typeOf(line) + EXTENSIBLE))
                .map(line -> "new: " + line);
        return Stream.concat(gone, demanded).toList();
    }

    /** A type or a method marked as internal promises nothing. Inherited members count as the type's own, so one may move to a supertype. None for a type that is not public. */
    static SortedSet<String> of(Class<?> type) throws ReflectiveOperationException {
        SortedSet<String> lines = new TreeSet<>();
        if (!Modifier.isPublic(type.getModifiers())
                || type.isAnnotationPresent(Internal.class)
                || (type.isMemberClass() && of(type.getEnclosingClass()).isEmpty())) {
            return lines;
        }
        String name = type.getName();
        lines.add(name + " is " + (type.isInterface() ? "an interface" : "a class")
                + variables(type.getTypeParameters()));
        supertypes(type).forEach(supertype -> lines.add(name + " extends " + supertype.getTypeName()));
        boolean extensible = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        if (extensible) {
            lines.add(name + EXTENSIBLE);
        }
        for (Executable constructor : type.getConstructors()) {
            lines.add(
                    name + " has " + (Modifier.isAbstract(type.getModifiers()) ? "super" : "new") + call(constructor));
        }
        for (Method method : type.getMethods()) {
            if (isOurs(method) && !method.isBridge() && !method.isAnnotationPresent(Internal.class)) {
                String signature = method.getGenericReturnType().getTypeName() + " " + method.getName() + call(method);
                boolean overridable = extensible && !Modifier.isFinal(method.getModifiers());
                lines.add(name + " has " + (Modifier.isStatic(method.getModifiers()) ? "static " : "") + signature);
                if (overridable && !type.isInterface()) {
                    lines.add(name + " lets override " + signature);
                }
            }
            if (Modifier.isAbstract(method.getModifiers())) {
                lines.add(name + MUST_SUPPLY + method.getName() + call(method));
            }
        }
        for (Field field : type.getFields()) {
            lines.add(name + " has " + Modifier.toString(field.getModifiers()) + " "
                    + field.getGenericType().getTypeName() + " " + field.getName() + constant(field));
        }
        // What shows an internal type promises nothing either.
        lines.removeIf(line -> line.contains(".internal.") && !line.contains(MUST_SUPPLY));
        return lines;
    }

    /** What a type inherits from the JDK differs between its versions. */
    private static boolean isOurs(Member member) {
        return member.getDeclaringClass().getClassLoader() != null;
    }

    private static Stream<Type> supertypes(Class<?> type) {
        Stream<Type> direct =
                Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
        Stream<Type> further = Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(supertype -> supertype.getClassLoader() != null)
                .flatMap(Signatures::supertypes);
        return Stream.concat(direct, further).filter(supertype -> supertype != Object.class);
    }

    private static String call(Executable executable) {
        String thrown = names(executable.getGenericExceptionTypes());
        return variables(executable.getTypeParameters()) + "(" + names(executable.getGenericParameterTypes())
                + (executable.isVarArgs() ? "..." : "") + ")" + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String variables(TypeVariable<?>[] variables) {
        return Arrays.stream(variables)
                .map(variable -> "<" + variable.getName() + " extends " + names(variable.getBounds()) + ">")
                .collect(Collectors.joining());
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    /** The compiler copies such a value into the code that uses it. */
    private static String constant(Field field) throws ReflectiveOperationException {
        boolean copied = Modifier.isStatic(field.getModifiers())
                && Modifier.isFinal(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return copied ? " = " + field.get(null) : "";
    }
}
