package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;

/**
 * One spatial dimension of a convolution, with the holes of its base dilation taken out.
 *
 * <p>Which taps of the window meet elements, and not holes, repeats every {@code period} positions.
 * So position {@code q * period + r} is position {@code q} of an undilated convolution with the
 * taps of phase {@code r}. Without base dilation there is one phase, and it has every tap.
 *
 * @param positions the positions of each phase, rounded up
 * @param positionStep how far the input moves from one of a phase's positions to the next
 * @param tapStep how far the kernel moves from one of a phase's taps to the next
 * @param tapInputStep how far the input moves with it
 */
record Phases(
    long period,
    long positions,
    long positionStep,
    long tapStep,
    long tapInputStep,
    List<Run> runs) {
  /**
   * Neighbouring phases that have the same number of taps and evenly spaced starts, so that one
   * product computes them all.
   *
   * @param tap the first phase's first tap, as an index into the kernel
   * @param input the element that it meets at the first position; outside the input, padding
   * @param tapShift how far {@code tap} moves from one phase to the next
   * @param inputShift how far {@code input} does
   */
  record Run(long phases, long taps, long tap, long input, long tapShift, long inputShift) {}

  static Phases of(WindowDimension window, long positions) {
    long dilation = window.baseDilation();
    long common = Axes.gcd(window.stride(), dilation);
    long period = Math.min(dilation / common, positions);
    long tapCommon = Axes.gcd(window.windowDilation(), dilation);
    long tapStep = dilation / tapCommon;
    var runs = new ArrayList<Run>();
    for (long phase = 0; phase < period; phase++) {
      Run next = phase(window, phase, tapStep);
      Run last = runs.isEmpty() ? next : runs.getLast();
      long tapShift = last.phases == 1 ? next.tap - last.tap : last.tapShift;
      long inputShift = last.phases == 1 ? next.input - last.input : last.inputShift;
      // Phases that read the same input are further columns of a product; others are not.
      if (!runs.isEmpty()
          && next.taps == last.taps
          && (inputShift == 0 || tapShift == 0)
          && next.tap == last.tap + last.phases * tapShift
          && next.input == last.input + last.phases * inputShift) {
        runs.removeLast();
        next = new Run(last.phases + 1, last.taps, last.tap, last.input, tapShift, inputShift);
      }
      runs.add(next);
    }
    return new Phases(
        period,
        Math.ceilDiv(positions, period),
        window.stride() / common,
        window.reversed() ? -tapStep : tapStep,
        window.windowDilation() / tapCommon,
        runs);
  }

  private static Run phase(WindowDimension window, long phase, long tapStep) {
    for (long tap = 0; tap < Math.min(window.size(), tapStep); tap++) {
      long at = phase * window.stride() + tap * window.windowDilation() - window.paddingLow();
      if (at % window.baseDilation() == 0) {
        long taps = Math.ceilDiv(window.size() - tap, tapStep);
        long index = window.reversed() ? window.size() - 1 - tap : tap;
        return new Run(1, taps, index, at / window.baseDilation(), 0, 0);
      }
    }
    return new Run(1, 0, 0, 0, 0, 0);
  }

  /** How much padding is read before the input. */
  long paddingBefore() {
    long lowest = 0;
    for (Run run : runs) {
      lowest = Math.min(lowest, run.input + Math.min(0, (run.phases - 1) * run.inputShift));
    }
    return -lowest;
  }

  /** How much padding is read after an input of that size. */
  long paddingAfter(long size) {
    long highest = size - 1;
    for (Run run : runs) {
      if (run.taps > 0) {
        long start = run.input + Math.max(0, (run.phases - 1) * run.inputShift);
        long reach = (positions - 1) * positionStep + (run.taps - 1) * tapInputStep;
        highest = Math.max(highest, start + reach);
      }
    }
    return highest - (size - 1);
  }
}
