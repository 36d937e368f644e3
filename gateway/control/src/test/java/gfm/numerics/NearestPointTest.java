package gfm.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class NearestPointTest {
  private static final Predicate<double[]> BOX = x -> x[0] <= 3 && x[1] >= 0.5;

  @Test
  void onlyTheCoordinateAtFaultChangesAndItEndsNearTheEdge() {
    List<double[]> anchors = List.of(new double[] {9, 9}, new double[] {1, 1});
    double[] found = NearestPoint.find(new double[] {2.345, 1e-300}, anchors, BOX).orElseThrow();
    assertThat(found[0]).isEqualTo(2.345);
    assertThat(found[1]).isBetween(0.5, 0.56);
  }

  @Test
  void thereIsNoneIfNoAnchorPasses() {
    assertThat(NearestPoint.find(new double[] {4, 1}, List.of(new double[] {9, 9}), BOX)).isEmpty();
  }
}
