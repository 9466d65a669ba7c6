package org.seisq.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Layers;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.internal.running.Checkpoint;

/**
 * A method of measuring attenuation by layer. Implementations are immutable and thread-safe.
 *
 * <p>To add a method, implement this with a public constructor that takes nothing and register the
 * class with {@link ServiceLoader}. If its input is {@code DirectArrivals} it then appears under
 * {@code --method}. Check it with the testkit's contract.
 *
 * @param <D> the data it reads: direct arrivals, or a well log
 */
public interface QEstimator<D> {
  /** Returns the name used in files and flags, in lower case with hyphens. */
  String name();

  /** Returns the type of data it reads. */
  Class<D> input();

  /**
   * Returns one estimate for each layer. A layer with too little data is empty and flagged.
   *
   * @throws SeisqException if the method does not apply to the data, saying why
   */
  QProfile estimate(D data, Layers layers);

  /**
   * Returns the same estimate, and reports a stage of the method's name with any stages inside it.
   */
  default QProfile estimate(D data, Layers layers, Progress progress) {
    Checkpoint.pass(progress, name(), 0, 1);
    QProfile profile = Checkpoint.heardBy(progress, () -> estimate(data, layers));
    Checkpoint.pass(progress, name(), 1, 1);
    return profile;
  }

  /** Returns the settings to record so that a run can be repeated. */
  default Map<String, Object> settings() {
    return Map.of();
  }

  /**
   * Returns every registered estimator of one type of data, with its defaults, sorted by name. It
   * looks beside SeisQ's own classes, and in the thread's context class loader.
   */
  static <D> List<QEstimator<D>> discover(Class<D> input) {
    Map<Class<?>, QEstimator<D>> found = new HashMap<>();
    for (ClassLoader loader :
        Arrays.asList(
            QEstimator.class.getClassLoader(), Thread.currentThread().getContextClassLoader())) {
      if (sharesThisLibrary(loader)) {
        for (QEstimator<?> candidate : ServiceLoader.load(QEstimator.class, loader)) {
          if (candidate.input().equals(input)) {
            @SuppressWarnings("unchecked") // its input type was just checked
            QEstimator<D> typed = (QEstimator<D>) candidate;
            found.putIfAbsent(typed.getClass(), typed);
          }
        }
      }
    }
    return found.values().stream()
        .sorted(
            Comparator.<QEstimator<D>, String>comparing(QEstimator::name)
                .thenComparing(e -> e.getClass().getName()))
        .toList();
  }

  // A loader with another copy of SeisQ offers estimators that this copy cannot use.
  private static boolean sharesThisLibrary(@Nullable ClassLoader loader) {
    try {
      return Class.forName(QEstimator.class.getName(), false, loader) == QEstimator.class;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
