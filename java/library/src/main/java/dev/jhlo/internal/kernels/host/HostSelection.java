package dev.jhlo.internal.kernels.host;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.CollectivePermute;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Infeed;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Outfeed;
import dev.jhlo.internal.ir.Recv;
import dev.jhlo.internal.ir.RecvDone;
import dev.jhlo.internal.ir.ReduceScatter;
import dev.jhlo.internal.ir.ReplicaId;
import dev.jhlo.internal.ir.Send;
import dev.jhlo.internal.ir.SendDone;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.plan.Port;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;
import java.util.List;

/** Chooses kernels for custom calls, feeds, channels and collectives. */
public record HostSelection(Target target) implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    List<Instruction> operands = instruction.operands();
    return switch (instruction.op()) {
      case CustomCall call -> CustomCallSelection.select(call, operands, target.customCalls());
      case ReplicaId _ -> collectives().replicaId();
      case AllReduce op -> collectives().allReduce(op, operands);
      case AllGather op -> collectives().allGather(op, operands.getFirst());
      case AllToAll op -> collectives().allToAll(op, operands.getFirst());
      case ReduceScatter op -> collectives().reduceScatter(op, operands.getFirst());
      case CollectivePermute op -> collectives().permute(op, operands.getFirst());
      case Infeed op -> take(Port.Kind.INFEED, 0, op.shape(), operands.getFirst());
      case Outfeed _ -> put(Port.Kind.OUTFEED, 0, operands.get(0), operands.get(1));
      // A channel holds items, so Send does all the sending and RecvDone all the receiving. The
      // specification's order of the four, which starts with Recv, then never blocks.
      case Send op ->
          inFlight(
              operands.get(0), put(Port.Kind.SEND, op.channel(), operands.get(0), operands.get(1)));
      case SendDone _ -> Emit.element(operands.getFirst(), 2);
      case Recv op -> inFlight(zeros(op.shape(), operands.getFirst()), operands.getFirst());
      case RecvDone op ->
          take(
              Port.Kind.RECV,
              op.channel(),
              instruction.shape().elements().getFirst(),
              Emit.element(operands.getFirst(), 2));
      default -> instruction;
    };
  }

  private CollectiveSelection collectives() {
    return new CollectiveSelection(target);
  }

  /** Gives the item and a token. */
  private static Instruction take(Port.Kind kind, long channel, Shape item, Instruction token) {
    Instruction transfer = Instruction.of(new Transfer(new Port(kind, channel, item)), token);
    return Tuples.assemble(Shape.tuple(item, Shape.token()), Tuples.leaves(transfer).iterator());
  }

  /** Gives a token. */
  private static Instruction put(
      Port.Kind kind, long channel, Instruction item, Instruction token) {
    var operands = new ArrayList<>(Tuples.leaves(item));
    operands.add(token);
    return Instruction.of(new Transfer(new Port(kind, channel, item.shape())), operands);
  }

  private static Instruction inFlight(Instruction item, Instruction token) {
    return Emit.tuple(List.of(item, Emit.scalar(PrimitiveType.U32, 0), token));
  }

  private static Instruction zeros(Shape shape, Instruction token) {
    var leaves = new ArrayList<Instruction>();
    for (Shape leaf : Tuples.leaves(shape)) {
      leaves.add(leaf.isArray() ? Emit.full(leaf, 0) : token);
    }
    return Tuples.assemble(shape, leaves.iterator());
  }
}
