package org.spatialsur.validation.release;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks japicmp which changes of an API break programs, as binaries or as sources. */
final class ApiComparison {
  private static final Set<JApiCompatibilityChangeType> NEW_ABSTRACT_METHOD =
      Set.of(
          JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

  private ApiComparison() {}

  static List<String> breaks(ApiClasses released, ApiClasses current) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    List<JApiClass> types =
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(released.jar(), "1", "released"),
                new JApiCmpArchive(current.jar(), "2", "current"));
    return types.stream()
        .filter(type -> type.getOldClass().isPresent())
        .flatMap(ApiComparison::breaks)
        .sorted()
        .toList();
  }

  private static Stream<String> breaks(JApiClass type) {
    Stream<Stream<String>> parts =
        Stream.of(
            breaks(type, "", type),
            breaks(type, " superclass", type.getSuperclass()),
            type.getInterfaces().stream()
                .flatMap(parent -> breaks(type, " as " + parent.getFullyQualifiedName(), parent)),
            type.getFields().stream().flatMap(field -> breaks(type, "." + field.getName(), field)),
            Stream.concat(type.getConstructors().stream(), type.getMethods().stream())
                .flatMap(member -> breaks(type, member)));
    return parts.flatMap(part -> part);
  }

  private static Stream<String> breaks(JApiClass type, JApiBehavior member) {
    String name =
        member.getParameters().stream()
            .map(JApiParameter::getType)
            .collect(Collectors.joining(", ", "." + member.getName() + "(", ")"));
    List<JApiCompatibility> parts = new ArrayList<>(List.of(member));
    parts.addAll(member.getParameters());
    if (member instanceof JApiMethod method) {
      parts.add(method.getReturnType());
    }
    return parts.stream().flatMap(part -> breaks(type, name, part));
  }

  private static Stream<String> breaks(JApiClass type, String member, JApiCompatibility part) {
    String name = type.getFullyQualifiedName();
    return part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .map(JApiCompatibilityChange::getType)
        .filter(kind -> !(NEW_ABSTRACT_METHOD.contains(kind) && ResultInterfaces.contains(name)))
        .map(kind -> name + member + ": " + kind);
  }
}
