package dev.jhlo;

import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.RecvDone;
import dev.jhlo.internal.ir.ReplicaId;
import dev.jhlo.internal.ir.SendDone;
import dev.jhlo.op.ReplicaGrouping;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each check of control flow, host operations and collectives refuses, and names the cause. */
class StructureShapeRuleTest extends ShapeRuleFixture {
  private final CustomCallOptions custom = CustomCallOptions.defaults();

  @Test
  void structure() {
    refuses(
        "parameter: its number must not be negative", () -> raw(new Parameter(-1, m.shape(), "p")));
    refuses("get-tuple-element: the operand must be a tuple", () -> m.getTupleElement(0));
    refuses("get-tuple-element: (f32[2,3]) has no element 1", () -> b.tuple(m).getTupleElement(1));
    refuses("opt-barrier: expected 1 operands", () -> raw(new OptimizationBarrier()));
    refuses("call: the computation must take (f32[])", () -> b.call(add, zero));
    refuses(
        "conditional: the selector must be pred[]", () -> b.conditional(index, () -> m, () -> m));
    refuses(
        "conditional: the selector must be pred[] or s32[]",
        () -> raw(new Conditional(List.of(add.ir())), zero, zero));
    refuses(
        "conditional: a predicate selects between 2 branches",
        () -> raw(new Conditional(List.of(add.ir())), yes, zero));
    refuses("conditional: needs at least one branch", () -> b.conditional(index, List.of()));
    refuses(
        "conditional: expected 2 operands, but got 1",
        () -> b.conditional(index, List.of(add), List.of()));
    refuses(
        "conditional: the branch 0 must take (f32[])",
        () -> b.conditional(index, List.of(add), List.of(zero)));
    refuses(
        "conditional: the branch 1 must give f32[2,3]",
        () -> b.conditional(yes, () -> m, () -> zero));
    refuses("while: the condition must give pred[]", () -> b.whileLoop(x -> x, x -> x, zero));
    refuses(
        "while: the body must give f32[], but gives pred[]",
        () -> b.whileLoop(x -> x.lt(1), x -> x.lt(1), zero));
    refuses(
        "while: the body must give f32[], but gives f32[2,3]",
        () -> b.whileLoop(x -> x.lt(1), _ -> m, zero));
  }

  @Test
  void host() {
    refuses("after-all: operand 0 must be a token", () -> b.afterAll(m));
    refuses("infeed: operand 0 must be a token", () -> b.infeed(m, m.shape()));
    refuses("infeed: cannot give a dynamic dimension", () -> b.infeed(dynamic));
    refuses("outfeed: operand 1 must be a token", () -> b.outfeed(m, m));
    refuses("send: operand 1 must be a token", () -> b.send(m, m, 1));
    refuses("send-done: expected the result of a send", () -> b.sendDone(m));
    refuses(
        "send-done: the operand must be a started transfer", () -> m.apply(new SendDone(1, false)));
    refuses("recv: operand 0 must be a token", () -> b.recv(m, m.shape(), 1));
    refuses("recv: cannot give a dynamic dimension", () -> b.recv(dynamic, 1));
    refuses(
        "recv-done: expected the result of a recv", () -> b.recvDone(b.send(m, b.afterAll(), 1)));
    refuses(
        "recv-done: the operand must be a started transfer", () -> m.apply(new RecvDone(1, false)));
    refuses(
        "custom-call: needs the name of a target", () -> b.customCall("", List.of(), m.shape()));
    refuses(
        "custom-call: cannot give a dynamic dimension",
        () -> b.customCall("f", List.of(), dynamic));
    refuses(
        "custom-call: (f32[2,3], f32[]) needs 2 layouts",
        () -> call(custom.withOperandLayouts(new int[] {0, 1})));
    refuses(
        "custom-call: f32[2,3] needs 2 dimensions in its layout",
        () -> call(custom.withResultLayouts(new int[] {0})));
    refuses(
        "custom-call: the layout's dimensions [1, 1]",
        () -> call(custom.withResultLayouts(new int[] {1, 1})));
    refuses("custom-call: an alias names part [2]", () -> call(custom.withAlias(new int[0], 2)));
    refuses(
        "custom-call: the result f32[2,3] cannot alias the operand f32[]",
        () -> call(custom.withAlias(new int[0], 1)));
    refuses(
        "custom-call: f32[2,3] is aliased twice",
        () -> call(custom.withAlias(new int[0], 0).withAlias(new int[0], 0)));
  }

  @Test
  void replicas() {
    refuses("replica-id: expected 0 operands", () -> m.apply(new ReplicaId()));
    refuses(
        "all-reduce: replica groups [[]] include an empty one",
        () -> m.allReduce(add, ReplicaGrouping.of(new int[0])));
    refuses(
        "name the negative replica -1", () -> m.allReduce(add, ReplicaGrouping.of(new int[] {-1})));
    refuses(
        "name replica 0 twice",
        () -> m.allReduce(add, ReplicaGrouping.of(new int[] {0}, new int[] {0})));
    refuses(
        "all-reduce: f32[2,3] and s32[] must have the same element type",
        () -> b.tuple(m, index).allReduce(add, ReplicaGrouping.ALL));
    refuses(
        "all-reduce: the reducer must give f32[]",
        () -> m.allReduce(XlaOp::lt, ReplicaGrouping.ALL));
    refuses("all-gather: the dimension is 2", () -> m.allGather(2, 2, ReplicaGrouping.ALL));
    refuses(
        "all-gather: the group size must be positive",
        () -> m.allGather(0, 0, ReplicaGrouping.ALL));
    refuses(
        "all-gather: each replica group must have 2 members",
        () -> m.allGather(0, 2, ReplicaGrouping.of(new int[] {0})));
    refuses(
        "all-to-all: the split count must be positive",
        () -> m.allToAll(0, 0, 0, ReplicaGrouping.ALL));
    refuses(
        "all-to-all: the concat dimension is 2", () -> m.allToAll(0, 2, 2, ReplicaGrouping.ALL));
    refuses(
        "all-to-all: dimension 1 of f32[2,3] does not divide",
        () -> m.allToAll(1, 0, 2, ReplicaGrouping.ALL));
    refuses(
        "reduce-scatter: dimension 1 of f32[2,3] does not divide",
        () -> m.reduceScatter(add, 1, 2, ReplicaGrouping.ALL));
    refuses(
        "reduce-scatter: the reducer must give f32[]",
        () -> m.reduceScatter(XlaOp::lt, 0, 2, ReplicaGrouping.ALL));
    refuses("collective-permute: expected a pair", () -> m.collectivePermute(new int[3]));
    refuses(
        "collective-permute: replica numbers must not be negative",
        () -> m.collectivePermute(new int[] {0, -1}));
    refuses(
        "collective-permute: replica 0 is a source twice",
        () -> m.collectivePermute(new int[] {0, 1}, new int[] {0, 2}));
    refuses(
        "collective-permute: replica 1 is a target twice",
        () -> m.collectivePermute(new int[] {0, 1}, new int[] {2, 1}));
  }

  private XlaOp call(CustomCallOptions options) {
    return b.customCall("f", List.of(m, zero), m.shape(), options);
  }
}
