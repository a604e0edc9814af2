package dev.jhlo.internal.bytecode;

import dev.jhlo.internal.bytecode.Translation.FrameMove;
import dev.jhlo.internal.bytecode.Translation.Passage;
import dev.jhlo.internal.bytecode.jvm.ClassGenerator;
import dev.jhlo.internal.bytecode.jvm.GeneratedLoop;
import dev.jhlo.internal.bytecode.jvm.Layout;
import dev.jhlo.internal.bytecode.jvm.Memory;
import dev.jhlo.internal.plan.JavaAction;
import dev.jhlo.internal.plan.Run;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Fills a frame, runs a generated loop on it, and writes out the results. */
final class LoopRunner implements JavaAction {
  private final GeneratedLoop loop;
  private final FrameMove[] transfers;
  private final int frameSlots;
  private final String description;

  /** A frame that no run is using, so that runs that do not overlap allocate nothing. */
  private final AtomicReference<long @Nullable []> spare = new AtomicReference<>();

  LoopRunner(Translation translation) {
    var layout = new Layout(translation.program(), translation.frameSlots());
    loop = ClassGenerator.generate(layout);
    transfers = translation.transfers().toArray(new FrameMove[0]);
    frameSlots = layout.frameSlots();
    description =
        layout.operations()
            + " scalar operations in "
            + layout.methods().size()
            + (layout.methods().size() == 1 ? " method" : " methods");
  }

  String description() {
    return description;
  }

  @Override
  public void run(long[] addresses, Run run) {
    long[] frame = spare.getAndSet(null);
    if (frame == null) {
      frame = new long[frameSlots];
    }
    for (FrameMove transfer : transfers) {
      if (transfer.direction() == Passage.ADDRESS) {
        frame[transfer.frameSlot()] = addresses[transfer.buffer()];
      } else if (transfer.direction() == Passage.IN) {
        read(transfer, addresses[transfer.buffer()], frame);
      }
    }
    loop.run(frame, run);
    for (FrameMove transfer : transfers) {
      if (transfer.direction() == Passage.OUT) {
        write(transfer, addresses[transfer.buffer()], frame);
      }
    }
    spare.setRelease(frame);
  }

  private static void read(FrameMove transfer, long address, long[] frame) {
    boolean unsigned = transfer.type().isUnsigned();
    for (int i = 0; i < transfer.count(); i++) {
      frame[transfer.frameSlot() + i] =
          switch (transfer.type().byteSize()) {
            case 1 -> unsigned ? Memory.getUnsignedByte(address + i) : Memory.getByte(address + i);
            case 2 ->
                unsigned
                    ? Memory.getUnsignedShort(address + 2L * i)
                    : Memory.getShort(address + 2L * i);
            case 4 -> Memory.getInt(address + 4L * i);
            default -> Memory.getLong(address + 8L * i);
          };
    }
  }

  private static void write(FrameMove transfer, long address, long[] frame) {
    for (int i = 0; i < transfer.count(); i++) {
      long bits = frame[transfer.frameSlot() + i];
      switch (transfer.type().byteSize()) {
        case 1 -> Memory.setByte(address + i, (int) bits);
        case 2 -> Memory.setShort(address + 2L * i, (int) bits);
        case 4 -> Memory.set(address + 4L * i, (int) bits);
        default -> Memory.set(address + 8L * i, bits);
      }
    }
  }
}
