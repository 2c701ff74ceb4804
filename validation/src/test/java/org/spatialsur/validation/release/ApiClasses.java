package org.spatialsur.validation.release;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.spatialsur.SpatialSur;
import org.spatialsur.io.Report;

/**
 * Compiled classes by name, without those of {@code internal} packages.
 *
 * @param loader loads them, together with the classes that they need
 */
record ApiClasses(SortedMap<String, byte[]> bytecode, ClassLoader loader) {
  /** Returns the engine and io of the class path, which holds them as jars or as folders. */
  static ApiClasses ofThisBuild() throws IOException {
    SortedMap<String, byte[]> bytecode = new TreeMap<>();
    for (Class<?> member : List.of(SpatialSur.class, Report.class)) {
      URL location = member.getProtectionDomain().getCodeSource().getLocation();
      Path module = Path.of(URI.create(location.toString()));
      if (Files.isDirectory(module)) {
        bytecode.putAll(read(module));
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(module)) {
          bytecode.putAll(read(jar.getPath("/")));
        }
      }
    }
    return new ApiClasses(bytecode, ApiClasses.class.getClassLoader());
  }

  /** Returns the classes of a folder, which hide this build's classes of the same names. */
  static ApiClasses ofFolder(Path folder) throws IOException {
    List<URL> path = new ArrayList<>(List.of(folder.toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    return new ApiClasses(
        read(folder),
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
  }

  /** Returns the types that a user can name, nested ones too. */
  List<Class<?>> publicTypes() throws ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    for (String name : bytecode.keySet()) {
      types.add(Class.forName(name, false, loader));
    }
    return types.stream().filter(ApiClasses::isVisible).toList();
  }

  byte[] jar() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> type : bytecode.entrySet()) {
        jar.putNextEntry(new JarEntry(type.getKey().replace('.', '/') + ".class"));
        jar.write(type.getValue());
      }
    }
    return bytes.toByteArray();
  }

  static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static SortedMap<String, byte[]> read(Path root) throws IOException {
    SortedMap<String, byte[]> bytecode = new TreeMap<>();
    for (String file : Folders.tree(root)) {
      if (file.endsWith(".class") && !file.contains("/internal/") && !file.contains("-info.")) {
        String name = file.replaceFirst("\\.class$", "").replace('/', '.');
        bytecode.put(name, Files.readAllBytes(root.resolve(file)));
      }
    }
    return bytecode;
  }
}
