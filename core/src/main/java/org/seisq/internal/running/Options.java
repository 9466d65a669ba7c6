package org.seisq.internal.running;

import java.util.LinkedHashMap;
import java.util.Map;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/** A class's options, each declared with the name that it has in a run's record. */
public final class Options {
  private final Map<String, Option<?>> named = new LinkedHashMap<>();

  /** Declares an option with a default. */
  public <T> Option<T> of(String name, T usual) {
    return declared(name, Option.of(usual));
  }

  /** Declares an option that has no value until it is given one. */
  public <T> Option<T> unset(String name) {
    return declared(name, Option.unset());
  }

  private <T> Option<T> declared(String name, Option<T> option) {
    named.put(name, option);
    return option;
  }

  /** Returns their values, for a run's record. */
  public RunRecord record(Settings settings) {
    RunRecord record = RunRecord.EMPTY;
    for (Map.Entry<String, Option<?>> option : named.entrySet()) {
      record = record.with(option.getKey(), settings.find(option.getValue()));
    }
    return record;
  }
}
