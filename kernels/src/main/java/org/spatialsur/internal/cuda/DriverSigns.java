package org.spatialsur.internal.cuda;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Looks for any sign of NVIDIA's driver on Linux. Trying to load it takes a tenth of a second even
 * where there is none.
 */
final class DriverSigns {
  private static final String LIBRARY = "libcuda.so";
  private static final List<String> OF_KERNEL =
      List.of("/dev/nvidiactl", "/dev/dxg", "/proc/driver/nvidia");

  /** What the loader knows of, and what this process has loaded already. */
  private static final List<String> LISTS = List.of("/etc/ld.so.cache", "/proc/self/maps");

  private DriverSigns() {}

  /** Returns false only if there is surely no driver to use. */
  static boolean exist() {
    if (!System.getProperty("os.name").equals("Linux")) {
      return true;
    }
    String folders =
        System.getenv().getOrDefault("LD_LIBRARY_PATH", "")
            + ":"
            + System.getProperty("java.library.path");
    return OF_KERNEL.stream().anyMatch(file -> new File(file).exists())
        || Arrays.stream(folders.split(":", -1)).anyMatch(DriverSigns::holdsLibrary)
        || LISTS.stream().anyMatch(DriverSigns::mayNameLibrary);
  }

  private static boolean holdsLibrary(String folder) {
    return new File(folder.isEmpty() ? "." : folder, LIBRARY + ".1").exists();
  }

  private static boolean mayNameLibrary(String list) {
    try (InputStream in = new FileInputStream(list)) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).contains(LIBRARY);
    } catch (IOException unknown) {
      return true;
    }
  }
}
