package org.spatialsur.validation.release;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes an API as Java without bodies, so that a baseline is text and needs no jar. It knows the
 * constructs that the releases use; {@link #requireFaithful} refuses any that it distorts.
 */
final class ApiStubs {
  private static final String BODY = " { throw null; }";

  private ApiStubs() {}

  /** Returns one compilation unit for each package, one after another. */
  static String of(List<Class<?>> api) {
    Map<String, String> units = new TreeMap<>();
    for (Class<?> type : api) {
      if (type.getEnclosingClass() == null) {
        String name = type.getPackageName();
        String stub = type(type, api).replace("java.lang.", "").replace('$', '.');
        units.putIfAbsent(name, "package " + name + ";\n\n");
        units.merge(name, stub + "\n", String::concat);
      }
    }
    return String.join("", units.values()).stripTrailing() + "\n";
  }

  /** Fails unless the compiled stubs declare exactly what the API does. */
  static void requireFaithful(List<Class<?>> api, List<Class<?>> stubs) {
    List<String> differences = new ArrayList<>(Facts.lost(declarations(api), declarations(stubs)));
    differences.addAll(Facts.lost(declarations(stubs), declarations(api)));
    if (!differences.isEmpty()) {
      throw new IllegalStateException("ApiStubs cannot write this API: " + differences);
    }
  }

  private static List<String> declarations(List<Class<?>> api) {
    List<String> lines = new ArrayList<>();
    for (Class<?> type : api) {
      // Whether an enum is final depends on its constants' bodies.
      lines.add(type.isEnum() ? type.getName() : type.toGenericString());
      lines.add(type + " extends " + type.getGenericSuperclass());
      lines.add(type + " implements " + List.of(type.getGenericInterfaces()));
      visible(type.getDeclaredFields()).map(Field::toGenericString).forEach(lines::add);
      Stream.concat(visible(type.getDeclaredConstructors()), visible(type.getDeclaredMethods()))
          .map(Executable::toGenericString)
          .forEach(lines::add);
    }
    return lines.stream().map(line -> line.replace("synchronized ", "")).toList();
  }

  private static String type(Class<?> type, List<Class<?>> api) {
    Stream<String> nested =
        api.stream().filter(t -> t.getEnclosingClass() == type).map(t -> type(t, api));
    String members =
        Stream.of(constants(type), fields(type), constructors(type), methods(type), nested)
            .flatMap(lines -> lines)
            .map(member -> member.indent(2))
            .collect(Collectors.joining());
    return header(type) + " {\n" + members + "}\n";
  }

  private static String header(Class<?> type) {
    String name = type.getSimpleName() + variables(type.getTypeParameters());
    String supertypes = type.isInterface() ? " extends " : " implements ";
    String interfaces = clause(supertypes, type.getGenericInterfaces());
    if (type.isRecord()) {
      return Stream.of(type.getRecordComponents())
              .map(part -> part.getGenericType().getTypeName() + " " + part.getName())
              .collect(Collectors.joining(", ", "public record " + name + "(", ")"))
          + interfaces;
    }
    if (type.isEnum() || type.isInterface()) {
      return (type.isEnum() ? "public enum " : "public interface ") + name + interfaces;
    }
    Type parent = type.getGenericSuperclass();
    String extension = parent == Object.class ? "" : clause(" extends ", parent);
    return Modifier.toString(type.getModifiers()) + " class " + name + extension + interfaces;
  }

  private static Stream<String> constants(Class<?> type) {
    if (!type.isEnum()) {
      return Stream.empty();
    }
    return Stream.of(
        Stream.of(type.getEnumConstants())
            .map(constant -> ((Enum<?>) constant).name())
            .collect(Collectors.joining(", ", "", ";")));
  }

  private static Stream<String> fields(Class<?> type) {
    return visible(type.getDeclaredFields())
        .filter(field -> !field.isEnumConstant())
        .map(
            field ->
                String.format(
                    "%s %s %s = %s;",
                    Modifier.toString(field.getModifiers()),
                    field.getGenericType().getTypeName(),
                    field.getName(),
                    placeholder(field.getType())))
        .sorted();
  }

  /** The values are {@link ApiConstants}' to check. */
  private static String placeholder(Class<?> type) {
    return type == boolean.class ? "false" : type.isPrimitive() ? "0" : "null";
  }

  private static Stream<String> constructors(Class<?> type) {
    if (type.isEnum() || type.isInterface() || type.isRecord()) {
      return Stream.empty();
    }
    List<String> constructors =
        visible(type.getDeclaredConstructors())
            .map(c -> modifiers(c) + " " + call(type.getSimpleName(), c))
            .map(signature -> signature + BODY)
            .sorted()
            .toList();
    return constructors.isEmpty()
        ? Stream.of("private " + type.getSimpleName() + "() {}")
        : constructors.stream();
  }

  private static Stream<String> methods(Class<?> type) {
    return visible(type.getDeclaredMethods())
        .filter(method -> !isImplicit(method))
        .sorted(Comparator.comparing(method -> call(method.getName(), method)))
        .map(
            method ->
                modifiers(method)
                    + (method.isDefault() ? " default " : " ")
                    + variables(method.getTypeParameters())
                    + method.getGenericReturnType().getTypeName()
                    + (" " + call(method.getName(), method))
                    + (Modifier.isAbstract(method.getModifiers()) ? ";" : BODY));
  }

  /** Whether the compiler writes this method of an enum or a record by itself. */
  private static boolean isImplicit(Method method) {
    Class<?> type = method.getDeclaringClass();
    String call = call(method.getName(), method);
    if (type.isRecord()) {
      return Stream.of(type.getRecordComponents()).anyMatch(c -> c.getAccessor().equals(method))
          || (Modifier.isFinal(method.getModifiers())
              && call.matches("(equals|hashCode|toString)\\(.*"));
    }
    return type.isEnum() && Set.of("values()", "valueOf(java.lang.String a0)").contains(call);
  }

  private static String call(String name, Executable member) {
    Type[] types = member.getGenericParameterTypes();
    String parameters =
        IntStream.range(0, types.length)
            .mapToObj(i -> types[i].getTypeName() + " a" + i)
            .collect(Collectors.joining(", "));
    if (member.isVarArgs()) {
      parameters = parameters.replaceFirst("\\[](?= \\w+$)", "...");
    }
    return name + "(" + parameters + ")" + clause(" throws ", member.getGenericExceptionTypes());
  }

  /** The bit for varargs would print as {@code transient}, and locking is no part of an API. */
  private static String modifiers(Executable member) {
    return Modifier.toString(member.getModifiers() & ~(Modifier.TRANSIENT | Modifier.SYNCHRONIZED));
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(
                v ->
                    v.getName()
                        + Stream.of(v.getBounds())
                            .map(Type::getTypeName)
                            .collect(Collectors.joining(" & ", " extends ", "")))
            .collect(Collectors.joining(", ", "<", "> "));
  }

  private static String clause(String keyword, Type... types) {
    return types.length == 0
        ? ""
        : Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", keyword, ""));
  }

  private static <T extends Member> Stream<T> visible(T[] members) {
    return Stream.of(members)
        .filter(member -> !member.isSynthetic() && ApiClasses.isVisible(member.getModifiers()));
  }
}
