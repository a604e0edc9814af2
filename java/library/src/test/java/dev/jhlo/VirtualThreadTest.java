package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class VirtualThreadTest {
  /**
   * Were the carriers all held, the sleeper would not start or not wake, and the runs would time
   * out.
   */
  @Test
  void endlessRunsLetOtherVirtualThreadsRun() throws Exception {
    var b = new XlaBuilder("endless");
    XlaOp endless = b.whileLoop(x -> x.eq(x), x -> x.cos(), b.constant(1f));
    int carriers = Runtime.getRuntime().availableProcessors();
    var started = new CountDownLatch(carriers);
    var endings = new ConcurrentLinkedQueue<String>();
    var runners = new ArrayList<Thread>();
    try (Executable executable = b.build(endless).compile()) {
      Runnable run =
          () -> {
            started.countDown();
            try {
              executable.run(RunOptions.defaults().withTimeout(Duration.ofSeconds(60)));
            } catch (CancellationException e) {
              endings.add(e.getMessage());
            }
          };
      for (int i = 0; i < carriers; i++) {
        runners.add(Thread.startVirtualThread(run));
      }
      started.await();
      try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
        threads
            .submit(
                () -> {
                  for (int naps = 0; naps < 10; naps++) {
                    Thread.sleep(10);
                  }
                  runners.forEach(Thread::interrupt);
                  return null;
                })
            .get();
      }
      for (Thread runner : runners) {
        runner.join();
      }
    }
    assertThat(endings).hasSize(carriers).containsOnly("the run was interrupted");
  }

  @Test
  void oneLongKernelLeavesItsCarrier() throws Exception {
    var b = new XlaBuilder("product");
    XlaOp x = b.parameter("x", Shape.of(F32, 700, 700));
    var ones = new float[700 * 700];
    Arrays.fill(ones, 1);
    try (Executable executable = b.build(x.dot(x)).compile();
        Literal argument = Literal.of(x.shape(), ones);
        var threads = Executors.newVirtualThreadPerTaskExecutor()) {
      assertThat(threads.submit(() -> executable.run(argument).toFloatArray()).get())
          .containsOnly(700);
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .extracting(Thread::getName)
        .contains("jhlo-caller");
  }
}
