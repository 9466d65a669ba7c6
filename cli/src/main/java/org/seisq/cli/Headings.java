package org.seisq.cli;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;

/** A command's options under headings, with those that most people need first. */
final class Headings implements IHelpSectionRenderer {
  private static final int FEW = 10;
  private static final String FIRST = "Most runs need only these";
  private static final Set<String> COMMON =
      Set.of(
          "--out",
          "--layers",
          "--geometry",
          "--wave",
          "--method",
          "--log",
          "--density",
          "--cell",
          "--q",
          "--model",
          "--levels",
          "--frequency",
          "--snr",
          "--help");

  @Override
  public String render(Help help) {
    Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
    groups.put(FIRST, new ArrayList<>());
    Flags.HEADINGS.values().forEach(heading -> groups.put(heading, new ArrayList<>()));
    List<OptionSpec> options = help.commandSpec().options();
    options.forEach(
        option ->
            groups
                .computeIfAbsent(
                    COMMON.contains(option.longestName()) ? FIRST : heading(option),
                    key -> new ArrayList<>())
                .add(option));
    if (options.size() < FEW) {
      return help.optionList();
    }
    return groups.entrySet().stream()
        .filter(group -> !group.getValue().isEmpty())
        .map(
            group ->
                help.createHeading("%n" + group.getKey() + ":%n")
                    + help.optionListExcludingGroups(group.getValue()))
        .collect(Collectors.joining());
  }

  private static String heading(OptionSpec option) {
    return Flags.HEADINGS.getOrDefault(
        option.userObject() instanceof Field field
            ? field.getDeclaringClass()
            : option.userObject(),
        "More for this command");
  }
}
