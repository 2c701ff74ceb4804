package org.spatialsur.validation.release;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The {@link Facts} of an API that its signatures do not show, and that japicmp cannot see. */
final class ApiConstants {
  private ApiConstants() {}

  static List<String> of(List<Class<?>> api) throws IllegalAccessException {
    List<String> facts = new ArrayList<>();
    for (Class<?> type : api) {
      for (Field field : type.getDeclaredFields()) {
        if (ApiClasses.isVisible(field.getModifiers()) && Modifier.isStatic(field.getModifiers())) {
          facts.addAll(value(type.getName() + "." + field.getName(), field.get(null)));
        }
      }
      if (type.isRecord()) {
        // Swapping two components of one type changes no signature.
        RecordComponent[] parts = type.getRecordComponents();
        for (int i = 0; i < parts.length; i++) {
          facts.add(type.getName() + " has " + parts[i].getName() + " in place " + (i + 1));
        }
      }
      if (type.isInterface() && !type.isSealed() && !ResultInterfaces.contains(type.getName())) {
        facts.add(type.getName() + " is not sealed");
      }
    }
    return facts.stream().sorted().toList();
  }

  private static List<String> value(String name, Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().map(item -> name + " holds " + item).toList();
    }
    boolean printable =
        value instanceof Enum<?>
            || value instanceof String
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof Character;
    return printable ? List.of(name + " prints as " + value) : List.of();
  }
}
