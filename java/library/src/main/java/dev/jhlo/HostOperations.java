package dev.jhlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Infeed;
import dev.jhlo.internal.ir.Outfeed;
import dev.jhlo.internal.ir.Recv;
import dev.jhlo.internal.ir.RecvDone;
import dev.jhlo.internal.ir.ReplicaId;
import dev.jhlo.internal.ir.Send;
import dev.jhlo.internal.ir.SendDone;
import java.util.List;

/** The operations that reach outside the computation. */
abstract sealed class HostOperations extends ControlOperations permits XlaBuilder {
  /**
   * {@return a token that comes after all the given ones} With none, it is a fresh token.
   *
   * @param tokens any number of tokens
   */
  public XlaOp afterAll(XlaOp... tokens) {
    return graph().emit(new AfterAll(), tokens);
  }

  /**
   * {@return the result of a function of yours, {@code void target(void* out, void** in)}} It must
   * have no side effect.
   *
   * @param target the function's name, which is resolved when the program is compiled
   * @param operands its arguments, of any shapes
   * @param shape its result's shape
   */
  public XlaOp customCall(String target, List<XlaOp> operands, Shape shape) {
    return customCall(target, operands, shape, CustomCallOptions.defaults());
  }

  /**
   * {@return the result of a function of yours, called as the options say}
   *
   * @param target the function's name, which is resolved when the program is compiled
   * @param operands its arguments, of any shapes
   * @param shape its result's shape
   * @param options the calling convention, the attributes, the side effect, the layouts and the
   *     aliases
   */
  public XlaOp customCall(
      String target, List<XlaOp> operands, Shape shape, CustomCallOptions options) {
    return graph().emit(options.operation(target, shape), operands);
  }

  /**
   * {@return the next item of the caller's infeed queue}
   *
   * @param shape the item's shape
   */
  public XlaOp infeed(Shape shape) {
    return infeed(afterAll(), shape).getTupleElement(0);
  }

  /**
   * {@return a tuple of the next item of the caller's infeed queue and a token}
   *
   * @param token a token
   * @param shape the item's shape
   */
  public XlaOp infeed(XlaOp token, Shape shape) {
    return graph().emit(new Infeed(shape), token);
  }

  /**
   * {@return a token for putting an item in the caller's outfeed queue} The item is put there
   * whether or not the token is used.
   *
   * @param item the value to hand over
   */
  public XlaOp outfeed(XlaOp item) {
    return outfeed(item, afterAll());
  }

  /**
   * {@return a token for putting an item in the caller's outfeed queue, after another token}
   *
   * @param item the value to hand over
   * @param token a token
   */
  public XlaOp outfeed(XlaOp item, XlaOp token) {
    return graph().emit(new Outfeed(), item, token);
  }

  /**
   * {@return a token for sending an item to another computation: a Send and its SendDone} The item
   * is sent whether or not the token is used.
   *
   * @param item the value to hand over
   * @param channel the id that the sender and the receiver share
   */
  public XlaOp send(XlaOp item, long channel) {
    return sendDone(send(item, afterAll(), channel));
  }

  /**
   * {@return the context of a transfer that has been started, for {@link #sendDone}}
   *
   * @param item the value to hand over
   * @param token a token
   * @param channel the id that the sender and the receiver share
   */
  public XlaOp send(XlaOp item, XlaOp token, long channel) {
    return graph().emit(new Send(channel, false), item, token);
  }

  /**
   * {@return a token for the end of a transfer}
   *
   * @param context what {@link #send(XlaOp, XlaOp, long)} gave
   */
  public XlaOp sendDone(XlaOp context) {
    if (!(context.instruction.op() instanceof Send send)) {
      throw new IllegalArgumentException(
          "send-done: expected the result of a send, but got " + context);
    }
    return graph().emit(new SendDone(send.channel(), send.hostTransfer()), context);
  }

  /**
   * {@return the next item that another computation sends: a Recv and its RecvDone}
   *
   * @param shape the item's shape
   * @param channel the id that the sender and the receiver share
   */
  public XlaOp recv(Shape shape, long channel) {
    return recvDone(recv(afterAll(), shape, channel)).getTupleElement(0);
  }

  /**
   * {@return the context of a reception that has been started, for {@link #recvDone}}
   *
   * @param token a token
   * @param shape the item's shape
   * @param channel the id that the sender and the receiver share
   */
  public XlaOp recv(XlaOp token, Shape shape, long channel) {
    return graph().emit(new Recv(shape, channel, false), token);
  }

  /**
   * {@return a tuple of the item that was received and a token}
   *
   * @param context what {@link #recv(XlaOp, Shape, long)} gave
   */
  public XlaOp recvDone(XlaOp context) {
    if (!(context.instruction.op() instanceof Recv recv)) {
      throw new IllegalArgumentException(
          "recv-done: expected the result of a recv, but got " + context);
    }
    return graph().emit(new RecvDone(recv.channel(), recv.hostTransfer()), context);
  }

  /** {@return the number of the replica that runs the program, as a U32 scalar} */
  public XlaOp replicaId() {
    return graph().emit(new ReplicaId());
  }
}
