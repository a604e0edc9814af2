package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.host.Programs.compile;
import static dev.jhlo.host.Programs.repeat;
import static dev.jhlo.host.Programs.replica;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaException;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.external.MpiWorld;
import dev.jhlo.internal.kernels.host.HostAccess;
import dev.jhlo.op.ReplicaGrouping;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** The program that {@link MpiTest} starts in each rank. Its argument names a scenario. */
final class MpiRank {
  private final Mpi mpi;
  private final RunOptions options;

  private MpiRank(Mpi mpi) {
    this.mpi = mpi;
    this.options = RunOptions.defaults().withMpi(mpi);
  }

  public static void main(String[] arguments) throws IOException {
    try (Mpi mpi = Mpi.initialize()) {
      var rank = new MpiRank(mpi);
      try {
        switch (arguments[0]) {
          case "collectives" -> rank.collectives();
          case "loops" -> rank.loops();
          case "late" -> rank.late();
          case "groups" -> rank.groups();
          case "throws" ->
              rank.misbehave(
                  rank.options,
                  _ -> {
                    throw new IOException("bad batch");
                  });
          case "killed" -> rank.misbehave(rank.options, MpiRank::die);
          case "killed-unnoticed" ->
              rank.misbehave(rank.options.withWaitTimeout(Duration.ofSeconds(2)), MpiRank::die);
          default -> throw new IllegalArgumentException(arguments[0]);
        }
        rank.say("succeeded");
      } catch (XlaException | CancellationException e) {
        rank.say(e.getMessage());
        try (Executable next = compile(mpi.size(), b -> b.constant(1))) {
          rank.say(catchThrowable(() -> next.run(rank.options)).getMessage());
        }
      }
    }
  }

  private void say(String line) {
    System.out.println("rank " + mpi.rank() + ": " + line);
  }

  private void collectives() {
    var cases = new ArrayList<>(CollectiveCase.all(mpi.size(), 1));
    // Arrays of several pieces, in every pattern.
    for (CollectiveCase large : CollectiveCase.all(mpi.size(), 100_003)) {
      if (!large.name().contains("hash") && !large.name().contains("channel=0")) {
        cases.add(large);
      }
    }
    for (CollectiveCase test : cases) {
      int[][] operands = test.operands(mpi.size());
      try (Executable executable = test.compile(mpi.size());
          Literal x = Literal.of(test.shape(), operands[mpi.rank()]);
          Literal result = executable.run(options, x)) {
        if (!Arrays.equals(result.toIntArray(), test.oracle().result(operands, mpi.rank()))) {
          throw new AssertionError(test.name() + " is wrong on rank " + mpi.rank());
        }
      }
    }
  }

  private void run(Function<XlaBuilder, XlaOp> program) {
    try (Executable executable = compile(mpi.size(), program)) {
      executable.run(options).close();
    }
  }

  private void loops() {
    run(b -> repeat(b, replica(b).add(3), b.constant(1), x -> x.crossReplicaSum()));
  }

  /** Rank 1 begins a run without collectives only once it has heard that rank 0 has given up. */
  private void late() {
    MpiWorld world = HostAccess.world(mpi);
    for (world.collectNotes(); mpi.rank() == 1 && world.failure() == null; world.collectNotes()) {
      LockSupport.parkNanos(1_000_000);
    }
    try (Executable executable = compile(mpi.size(), b -> b.tuple())) {
      executable.run(options.withTimeout(Duration.ofMillis(500))).close();
    }
  }

  private void groups() {
    run(
        b ->
            replica(b)
                .allReduce(XlaOp::add, ReplicaGrouping.of(new int[] {mpi.rank(), 1 - mpi.rank()})));
  }

  /** Rank 1 calls the function between two collectives. */
  private void misbehave(RunOptions chosen, CustomCalls.LiteralFunction function) {
    CustomCalls calls =
        CustomCalls.none()
            .withFunction(
                "f", operands -> mpi.rank() == 1 ? function.call(operands) : operands.getFirst());
    try (Executable executable =
        compile(
            CompileOptions.defaults().withReplicas(mpi.size()).withCustomCalls(calls),
            b ->
                b.customCall("f", List.of(replica(b).crossReplicaSum()), Shape.of(S32))
                    .crossReplicaSum())) {
      // Lets the ranks finish compiling before any short wait begins.
      run(b -> replica(b).crossReplicaSum());
      executable.run(chosen).close();
    }
  }

  private static Literal die(List<Literal> operands) throws Exception {
    new ProcessBuilder("sh", "-c", "kill -KILL " + ProcessHandle.current().pid()).start().waitFor();
    Thread.sleep(Duration.ofMinutes(1));
    return operands.getFirst();
  }
}
