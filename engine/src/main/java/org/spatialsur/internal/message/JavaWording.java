package org.spatialsur.internal.message;

/** Spells an option as a call of the Java API, such as {@code withEffects(Effects.FIXED)}. */
final class JavaWording extends Wording {
  @Override
  public String name(OptionKey option) {
    return option.method().endsWith(")") ? option.method() : option.method() + "()";
  }

  @Override
  public String setting(OptionKey option, Object value) {
    String call = name(option);
    return call.substring(0, call.indexOf('(') + 1) + literal(value) + ")";
  }

  private static String literal(Object value) {
    if (value instanceof Enum<?> choice) {
      return choice.getDeclaringClass().getSimpleName() + "." + choice.name();
    }
    if (value instanceof Character) {
      return "'" + value + "'";
    }
    return value instanceof String text
        ? '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"'
        : value.toString();
  }
}
