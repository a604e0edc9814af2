package dev.jhlo.examples;

import static dev.jhlo.array.PrimitiveType.F64;

import dev.jhlo.array.Literal;
import dev.jhlo.tensor.Jit;
import dev.jhlo.tensor.RandomKey;
import dev.jhlo.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Prices two call options from simulated paths of a share: a European one, which has a formula to
 * check by, and an Asian one, on the mean price, which has none. Their sensitivities are gradients.
 */
public final class MonteCarlo {
  private static final int PATHS = 200_000;
  private static final int MONTHS = 12;
  private static final double STRIKE = 100;
  private static final double INTEREST = 0.05;

  private MonteCarlo() {}

  /** A price, its standard error, and its slopes by the share's price and by its volatility. */
  record Quote(double price, double error, double delta, double vega) {
    static Quote of(List<Literal> values) {
      double[] numbers = values.stream().mapToDouble(Literal::toDouble).toArray();
      return new Quote(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, "%.3f +- %.3f, delta %.3f, vega %.2f", price, error, delta, vega);
    }
  }

  public static void main(String[] arguments) {
    List<Quote> quotes = quote(100, 0.2);
    System.out.println("European: " + quotes.get(0));
    System.out.println("Asian:    " + quotes.get(1));
  }

  /** The European option's quote and the Asian one's, for one year. */
  static List<Quote> quote(double spot, double volatility) {
    List<Literal> results =
        Jit.once(
            in -> simulate(in.get(0), in.get(1)), Literal.scalar(spot), Literal.scalar(volatility));
    return List.of(Quote.of(results.subList(0, 4)), Quote.of(results.subList(4, 8)));
  }

  private static List<Tensor> simulate(Tensor spot, Tensor volatility) {
    Tensor shocks =
        RandomKey.of(1).normal(F64, PATHS, MONTHS).mul(volatility.div(Math.sqrt(MONTHS)));
    Tensor drift = volatility.square().div(-2).add(INTEREST).div(MONTHS);
    Tensor paths = shocks.add(drift).cumSum(1).exp().mul(spot);
    var results = new ArrayList<Tensor>();
    for (Tensor settled : List.of(paths.transpose().get(-1), paths.mean(1))) {
      Tensor payoff = settled.sub(STRIKE).maximum(0).mul(Math.exp(-INTEREST));
      Tensor price = payoff.mean();
      results.addAll(List.of(price, payoff.std().div(Math.sqrt(PATHS))));
      results.addAll(price.gradient(List.of(spot, volatility)));
    }
    return results;
  }
}
