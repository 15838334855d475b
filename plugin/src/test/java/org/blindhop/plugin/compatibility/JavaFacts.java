package org.blindhop.plugin.compatibility;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a user's Java code may rely on in an offered class, as lines of a {@link Listing}. */
final class JavaFacts {
  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

  private JavaFacts() {}

  static Stream<String> of(Class<?> type, Offer offer, Set<String> offeredClasses) {
    List<Member> members = members(type).filter(offer::includes).toList();
    return Stream.of(
            Stream.of("is " + kind(type) + variables(type.getTypeParameters())),
            supertypes(type)
                .filter(parent -> offeredClasses.contains(parent.getName()) || isException(parent))
                .map(parent -> "extends " + parent.getName()),
            members.stream().map(member -> "has " + describe(member)),
            members.stream()
                .filter(member -> type.isInterface() && Modifier.isAbstract(member.getModifiers()))
                .map(member -> Listing.REQUIRES + " " + describe(member)))
        .flatMap(facts -> facts)
        .map(fact -> type.getName() + " " + fact);
  }

  /** Inherited ones too, so that a member may move up. */
  private static Stream<Member> members(Class<?> type) {
    return Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
        .flatMap(Stream::of)
        .filter(member -> !member.isSynthetic() && !OF_EVERY_OBJECT.contains(member.getName()))
        .filter(member -> type.isInterface() || !isInJdk(member.getDeclaringClass()));
  }

  private static boolean isInJdk(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  private static boolean isException(Class<?> type) {
    return Throwable.class.isAssignableFrom(type);
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isSealed() ? "sealed interface" : "interface";
    }
    return type.isEnum() ? "enum" : "class";
  }

  private static String describe(Member member) {
    String scope = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    if (member instanceof Field field) {
      return scope + field.getName() + ": " + field.getGenericType().getTypeName() + value(field);
    }
    Executable code = (Executable) member;
    String call =
        variables(code.getTypeParameters()) + "(" + names(code.getGenericParameterTypes()) + ")";
    String thrown = names(code.getGenericExceptionTypes());
    return (code instanceof Method method
            ? scope + method.getName() + call + ": " + method.getGenericReturnType().getTypeName()
            : "new" + call)
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  /** The compiler copies a constant into users' code. A limit may move, but not a marker. */
  private static String value(Field field) {
    if (!Modifier.isStatic(field.getModifiers())
        || !field.getType().isPrimitive()
        || field.getName().startsWith("MAX_")) {
      return "";
    }
    try {
      return " = " + field.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field + " cannot be read.", e);
    }
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds()))
            .collect(Collectors.joining(", ", "<", ">"))
            .replace(" extends java.lang.Object", "");
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
