package dev.jhlo.examples;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class TrainNetworkTest {
  @Test
  void theLossFalls() {
    float[] losses = TrainNetwork.train(1);
    for (int step = 100; step < losses.length; step += 100) {
      assertTrue(losses[step] < losses[step - 100], "the loss did not fall before step " + step);
    }
    float last = losses[losses.length - 1];
    assertTrue(last < losses[0] / 50, "the loss fell only from " + losses[0] + " to " + last);
  }

  @Test
  void aSeedRepeatsTheTraining() {
    assertArrayEquals(TrainNetwork.train(2), TrainNetwork.train(2));
  }
}
