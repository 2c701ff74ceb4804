package org.spatialsur.validation.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spatialsur.EngineChoice;
import org.spatialsur.InputException;
import org.spatialsur.internal.cli.Main;
import org.spatialsur.internal.compute.Engines;

/** What a new process does on machines with less or more of CUDA installed. */
@Tag("device")
class NativeLoadingTest {
  @TempDir Path folder;

  /** Runs an empty job for each argument, such as {@code AUTO:5e9}, and prints what came of it. */
  static final class Jobs {
    public static void main(String[] args) {
      for (String arg : args) {
        EngineChoice choice = EngineChoice.valueOf(arg.split(":")[0]);
        double work = Double.parseDouble(arg.split(":")[1]);
        try {
          Consumer<String> warnings = warning -> System.out.println("warning: " + warning);
          System.out.println(arg + " " + Engines.run(choice, 1, work, warnings, e -> e.name()));
        } catch (InputException e) {
          System.out.println("error: " + e.getMessage());
        }
      }
    }
  }

  @Test
  void aSmallJobLoadsNothingOfJcuda() {
    assertThat(java(folder, List.of("-verbose:class"), Jobs.class, "AUTO:1e8").output())
        .contains("AUTO:1e8 cpu", "CudaProvider")
        .doesNotContain(" jcuda.", "NativeLibrary source: file");
  }

  @Test
  void norDoesALargeOneWhereNothingHintsAtADriver() throws IOException {
    Path cache = Path.of("/etc/ld.so.cache");
    assumeFalse(
        Emulator.REAL_DRIVER
            || !Files.exists(cache)
            || Files.readString(cache, StandardCharsets.ISO_8859_1).contains("libcuda.so"));
    assertThat(java(folder, List.of("-verbose:class"), Jobs.class, "AUTO:5e9").output())
        .contains("AUTO:5e9 cpu")
        .doesNotContain(" jcuda.");
  }

  @Test
  void withoutADriverAutoIsSilentAndCudaSaysWhatToInstall() {
    assumeFalse(Emulator.REAL_DRIVER || !System.getProperty("os.name").equals("Linux"));
    assertThat(java(folder, List.of(), Jobs.class, "AUTO:5e9", "CUDA:1").output())
        .startsWith("AUTO:5e9 cpu\nerror: ")
        .contains("driver (libcuda.so.1) was not found", "525");
  }

  @Test
  void namesAMissingLibrary() throws IOException {
    for (String library : Emulator.LIBRARIES.subList(0, 2)) {
      Files.copy(Emulator.libraries().resolve(library), folder.resolve(library));
    }
    assertThat(java(folder, List.of(), Jobs.class, "AUTO:5e9", "CUDA:1").output().lines())
        .contains("AUTO:5e9 cpu")
        .filteredOn(line -> line.contains("cuSPARSE 12 (libcusparse.so.12) was not found"))
        .extracting(line -> line.split(":")[0])
        .containsExactly("warning", "error");
  }

  @Test
  void namesAPlatformWithoutCuda() {
    assertThat(
            java(folder, List.of("-Dos.arch=aarch64"), Jobs.class, "AUTO:5e9", "CUDA:1").output())
        .startsWith("AUTO:5e9 cpu")
        .contains("needs Linux or Windows on x86-64", "on aarch64");
  }

  @Test
  void ignoresWhatOthersLeftInTheTemporaryFolderAndLeavesNothing() throws IOException {
    Path planted = Files.writeString(folder.resolve("libJCudaDriver-12.6.0-linux-x86_64.so"), "x");
    List<String> options = List.of("-Djava.io.tmpdir=" + folder);
    assertThat(java(Emulator.libraries(), options, Jobs.class, "AUTO:5e9").output())
        .isEqualTo("AUTO:5e9 cuda\n");
    assertThat(folder.toFile().listFiles()).containsExactly(planted.toFile());
  }

  @Test
  void doctorShowsTheEmulatedDeviceAsSuchAndDoesNotTimeIt() {
    Command doctor = java(Emulator.libraries(), List.of(), Main.class, "doctor");
    assertThat(doctor.status()).as(doctor.output()).isZero();
    assertThat(doctor.output())
        .contains("cuda: works", "emulated on the CPU", "cpu ms", "cuda difference", "impact-draws")
        .doesNotContain("cuda ms", "emulator:");
  }

  private static Command java(Path libraries, List<String> options, Class<?> main, String... args) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    words.addAll(options);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    words.addAll(List.of(args));
    return Command.run(Map.of("LD_LIBRARY_PATH", libraries.toString()), words);
  }
}
