package org.spatialsur.internal.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Reads the flags that another part of a command declares. */
final class OtherFlags {
  private OtherFlags() {}

  /** Returns a flag's value; null if it was not given, or the command has no such flag. */
  static @Nullable Object valueOf(@Nullable CommandSpec mixin, String flag) {
    OptionSpec option =
        Objects.requireNonNull(mixin).commandLine().getCommandSpec().findOption(flag);
    return option == null ? null : option.getValue();
  }

  static boolean dropsMissing(@Nullable CommandSpec mixin) {
    return Boolean.TRUE.equals(valueOf(mixin, "--drop-missing"));
  }
}
