package dev.jhlo.array;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.U8;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumingThat;

import dev.jhlo.internal.literal.Literals;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.memory.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiteralSafetyTest {
  @Test
  void useAfterCloseThrows() {
    Literal literal = Literal.scalar(1);
    MemorySegment segment = literal.segment();
    literal.close();
    assertThatIllegalStateException()
        .isThrownBy(literal::toIntArray)
        .withMessageEndingWith("closed");
    assertThatIllegalStateException().isThrownBy(literal::segment);
    assertThatIllegalStateException().isThrownBy(literal::copy);
    assertThatIllegalStateException().isThrownBy(() -> segment.get(JAVA_INT, 0));
  }

  @Test
  void closingTwiceDoesNotReleaseTheNextOwnersMemory() {
    Literal first = Literal.scalar(1);
    first.close();
    Literal second = Literal.scalar(2);
    first.close();
    Literal third = Literal.scalar(3);
    assertThat(Literal.tuple(second, third)).hasToString("(s32[] 2, s32[] 3)");
  }

  @Test
  void pinnedMemoryOutlivesClose() {
    Literal literal = Literal.scalar(1);
    Storage storage = Literals.storage(literal);
    long address = storage.pin();
    literal.close();
    assertThat(Literal.scalar(2).segment().address()).isNotEqualTo(address);
    assertThat(Block.EVERYTHING.get(JAVA_INT, address)).isEqualTo(1);
    storage.unpin();
    // Reuse is how a release shows, but the sanitizers run with no block kept for that.
    assumingThat(
        Limits.CACHE.value() > 0,
        () -> assertThat(Literal.scalar(3).segment().address()).isEqualTo(address));
  }

  @Test
  void aSegmentOutlivesItsForgottenLiteral() throws InterruptedException {
    MemorySegment segment = Literal.zeros(Shape.of(S32, 1 << 24)).segment();
    System.gc();
    Thread.sleep(50); // The reclaimer's chance to unmap it wrongly.
    assertThat(segment.getAtIndex(JAVA_INT, 1 << 23)).isZero();
  }

  @Test
  void closingAnArenaWaitsForPins() throws InterruptedException {
    Arena arena = Arena.ofShared();
    Literal.wrap(Shape.of(S32), arena.allocate(JAVA_INT));
    // Allocated after the first wrap, and so freed before that wrap's cleanup action.
    var freed = new AtomicBoolean();
    MemorySegment memory = arena.allocate(JAVA_INT).reinterpret(arena, unused -> freed.set(true));
    Literal literal = Literal.wrap(Shape.of(S32), memory);
    Storage storage = Literals.storage(literal);
    storage.pin();

    Thread closer = Thread.ofPlatform().start(arena::close);
    while (closer.isAlive() && closer.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    assertThat(freed).isFalse();
    assertThatIllegalStateException()
        .isThrownBy(literal::toIntArray)
        .withMessageContaining("arena");
    storage.unpin();
    closer.join();
    assertThat(freed).isTrue();
  }

  @Test
  void aLiteralCanBeClosedWhileItsViewIsPinned() {
    Literal owner = Literal.scalar(4);
    Storage view = Literals.storage(Literal.wrap(owner.shape(), owner.segment()));
    long address = view.pin();
    owner.close();
    Literal.scalar(5).close();
    assertThat(Block.EVERYTHING.get(JAVA_INT, address)).isEqualTo(4);
    view.unpin();
  }

  @Test
  void aConfinedSegmentStaysOnItsThread() {
    Literal literal;
    try (Arena arena = Arena.ofConfined()) {
      literal = Literal.wrap(Shape.of(S32), arena.allocate(JAVA_INT));
      assertThatThrownBy(() -> CompletableFuture.supplyAsync(literal::toIntArray).join())
          .hasCauseInstanceOf(WrongThreadException.class);
    }
    assertThatIllegalStateException().isThrownBy(literal::toIntArray);
  }

  @Test
  void hugeArraysAreRefusedBeforeAllocation() {
    assertThatThrownBy(() -> Literal.zeros(Shape.of(F32, 1_000_000, 1_000_000)))
        .hasMessageContainingAll("4000000000000", "-Djhlo.maxMemory");
    assertThatThrownBy(() -> Literal.zeros(Shape.of(U8, Long.MAX_VALUE)))
        .hasMessageContaining("-Djhlo.maxMemory");
  }

  @Test
  void aTupleThatKeepsDoublingIsRefused() {
    assertThatThrownBy(
            () -> Stream.iterate(Shape.token(), half -> Shape.tuple(half, half)).limit(50).toList())
        .hasMessageContaining("-Djhlo.maxInstructions");
  }
}
