package org.blindhop.plugin.compatibility;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.configuration.SettingsDeclaration;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** The procedures and settings that a class declares, as lines of a {@link Listing}. */
final class Neo4jFacts {
  private Neo4jFacts() {}

  static Stream<String> of(Class<?> type) {
    return Stream.concat(
        Stream.of(type.getDeclaredMethods())
            .filter(method -> method.isAnnotationPresent(Procedure.class))
            .flatMap(Neo4jFacts::procedure),
        SettingsDeclaration.class.isAssignableFrom(type)
            ? Stream.of(type.getFields())
                .filter(field -> field.getType() == Setting.class)
                .map(Neo4jFacts::setting)
            : Stream.empty());
  }

  private static Stream<String> procedure(Method method) {
    List<String> facts = new ArrayList<>(List.of("is procedure"));
    Parameter[] parameters = method.getParameters();
    for (int place = 0; place < parameters.length; place++) {
      Name name = parameters[place].getAnnotation(Name.class);
      String argument = "argument " + (place + 1) + " " + name.value();
      facts.add("has " + argument + ": " + parameters[place].getParameterizedType().getTypeName());
      facts.add(
          name.defaultValue().equals(Name.DEFAULT_VALUE)
              ? Listing.REQUIRES + " " + argument
              : "defaults " + argument + " to " + name.defaultValue());
    }
    columns(method)
        .map(column -> column.getName() + ": " + column.getGenericType().getTypeName())
        .forEach(column -> facts.add("has column " + column));
    Procedure declared = method.getAnnotation(Procedure.class);
    String name = declared.name().isEmpty() ? declared.value() : declared.name();
    return facts.stream().map(fact -> name + " " + fact);
  }

  private static Stream<Field> columns(Method procedure) {
    return procedure.getGenericReturnType() instanceof ParameterizedType rows
        ? Stream.of(((Class<?>) rows.getActualTypeArguments()[0]).getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
        : Stream.empty();
  }

  private static String setting(Field field) {
    try {
      return ((Setting<?>) field.get(null)).name()
          + " is setting of "
          + ((ParameterizedType) field.getGenericType()).getActualTypeArguments()[0].getTypeName();
    } catch (IllegalAccessException e) {
      throw new LinkageError(field + " cannot be read.", e);
    }
  }
}
