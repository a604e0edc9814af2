package dev.jhlo.tensor;

/**
 * A tensor's reductions that leave their axes with the size 1, so that the result broadcasts
 * against it, as in {@code x.sub(x.keepDims().mean(-1))}.
 */
public final class KeepDims {
  private final Tensor x;

  KeepDims(Tensor x) {
    this.x = x;
  }

  /**
   * {@return {@link Tensor#sum}, with those axes kept}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor sum(int... axes) {
    return Reducing.kept(x, x.sum(axes), axes);
  }

  /**
   * {@return {@link Tensor#prod}, with those axes kept}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor prod(int... axes) {
    return Reducing.kept(x, x.prod(axes), axes);
  }

  /**
   * {@return {@link Tensor#mean}, with those axes kept}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor mean(int... axes) {
    return Reducing.kept(x, x.mean(axes), axes);
  }

  /**
   * {@return {@link Tensor#variance}, with those axes kept}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor variance(int... axes) {
    return Reducing.kept(x, x.variance(axes), axes);
  }

  /**
   * {@return {@link Tensor#std}, with those axes kept}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor std(int... axes) {
    return Reducing.kept(x, x.std(axes), axes);
  }

  /**
   * {@return {@link Tensor#max}, with those axes kept}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor max(int... axes) {
    return Reducing.kept(x, x.max(axes), axes);
  }

  /**
   * {@return {@link Tensor#min}, with those axes kept}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor min(int... axes) {
    return Reducing.kept(x, x.min(axes), axes);
  }

  /**
   * {@return {@link Tensor#logSumExp}, with those axes kept}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor logSumExp(int... axes) {
    return Reducing.kept(x, x.logSumExp(axes), axes);
  }
}
