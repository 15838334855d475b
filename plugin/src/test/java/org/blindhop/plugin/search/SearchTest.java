package org.blindhop.plugin.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.blindhop.bridge.support.Cancellation;
import org.blindhop.plugin.overlay.Match;

/** Each search against brute force on the merged graph. */
class SearchTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static double upTo(double bound, double distance) {
    return distance <= bound ? distance : NONE;
  }

  @Property(tries = 400, seed = "1")
  void distancesAreExactAndEstimatesAreWalks(@ForAll long seed) {
    RandomCase c = new RandomCase(seed, 40);
    for (int i = 0; i < 20; i++) {
      String u = c.anyOf(c.keys);
      String v = c.anyOf(c.keys);
      double bound = c.anyBound();
      assertThat(c.value(c.run(new PairDistance(c.node(u), c.node(v), c.scope(1, bound, false)))))
          .isEqualTo(upTo(bound, c.distance(u, v)));
      double estimate =
          c.value(
              c.run(new PairDistance(c.node(u), c.node(v), c.scope(1, Double.MAX_VALUE, true))));
      assertThat(estimate).isGreaterThanOrEqualTo(c.distance(u, v));
      assertThat(estimate == NONE).isEqualTo(c.distance(u, v) == NONE);
      Findings<Long> found =
          Findings.distance(
              c.overlay, c.node(u), c.node(v), c.scope(1, bound, true), Cancellation.NEVER);
      assertThat(found.items())
          .as("no estimate drops a pair")
          .hasSize(c.distance(u, v) <= bound ? 1 : 0);
      if (found.warnings().isEmpty()) {
        assertThat(found.items()).allMatch(distance -> c.value(distance) == c.distance(u, v));
      }
      if (c.hasLabels()) {
        assertThat(found.warnings()).isEmpty();
      }
    }
  }

  @Property(tries = 400, seed = "2")
  void portalMapsSeeBothGraphs(@ForAll long seed) {
    RandomCase c = new RandomCase(seed, 40);
    long[][] exact = c.overlay.maps().between(false, Cancellation.NEVER);
    long[][] estimated = c.overlay.maps().between(true, Cancellation.NEVER);
    assertThat(exact.length)
        .isEqualTo(c.privateWords.keySet().stream().filter(c.publicWords::containsKey).count());
    for (int i = 0; i < exact.length; i++) {
      for (int j = 0; j < exact.length; j++) {
        assertThat(c.value(exact[i][j]))
            .isEqualTo(c.distance(c.key(c.overlay.portal(i)), c.key(c.overlay.portal(j))));
        assertThat(estimated[i][j]).isGreaterThanOrEqualTo(exact[i][j]);
      }
    }
  }

  @Property(tries = 400, seed = "3")
  void nearestAreTheNearest(@ForAll long seed, @ForAll boolean approximate) {
    RandomCase c = new RandomCase(seed, seed % 8 == 0 ? 130 : 40);
    String source = c.anyOf(c.keys);
    int k = 1 + c.random.nextInt(8);
    double bound = c.anyBound();
    List<Double> best =
        c.nodesWith("x").stream()
            .map(key -> c.distance(source, key))
            .filter(d -> d <= bound)
            .sorted()
            .limit(k)
            .toList();
    Findings<Match> findings =
        Findings.nearest(
            c.overlay,
            c.node(source),
            c.overlay.keyword(" X"),
            c.scope(k, bound, approximate),
            Cancellation.NEVER);
    List<Match> found = findings.items();
    assertThat(found.stream().map(match -> c.key(match.node())))
        .doesNotHaveDuplicates()
        .isSubsetOf(c.nodesWith("x"));
    assertThat(found)
        .allMatch(match -> c.value(match.distance()) >= c.distance(source, c.key(match.node())));
    List<Double> distances = found.stream().map(match -> c.value(match.distance())).toList();
    assertThat(distances).isSorted();
    assertThat(findings.warnings().isEmpty()).isEqualTo(!findings.approximate() || c.hasLabels());
    assertThat(found.isEmpty()).isEqualTo(best.isEmpty());
    if (findings.warnings().isEmpty()) {
      assertThat(distances).isEqualTo(best);
    } else if (bound == Double.MAX_VALUE) {
      assertThat(distances).hasSameSizeAs(best);
    }
  }

  @Property(tries = 100, seed = "6")
  void aRareKeywordIsMetHalfway(@ForAll long seed) {
    RandomCase c = new RandomCase(seed, 250);
    String source = c.anyOf(c.keys);
    double bound = c.anyBound();
    assertThat(
            c
                .run(
                    new Nearest(
                        c.node(source), c.overlay.keyword("rare"), c.scope(3, bound, false)))
                .stream()
                .map(match -> c.value(match.distance()))
                .toList())
        .isEqualTo(
            c.nodesWith("rare").stream()
                .map(key -> c.distance(source, key))
                .filter(d -> d <= bound)
                .sorted()
                .limit(3)
                .toList());
  }

  @Property(tries = 1000, seed = "4")
  void blinksFindsTheLightestTrees(
      @ForAll long seed, @ForAll boolean qualified, @ForAll boolean approximate) {
    RandomCase c = new RandomCase(seed, 25);
    List<String> words = RandomCase.WORDS.subList(0, 1 + c.random.nextInt(3));
    int k = 1 + c.random.nextInt(6);
    double bound = c.anyBound();
    List<List<String>> choices = c.choices(words, qualified);
    BiFunction<String, List<String>, Double> weigh =
        (root, choice) ->
            choice.stream().mapToDouble(key -> upTo(bound, c.distance(root, key))).sum();
    List<Double> best =
        c.keys.stream()
            .map(
                root ->
                    choices.stream()
                        .map(choice -> weigh.apply(root, choice))
                        .min(Double::compare)
                        .orElse(NONE))
            .filter(weight -> weight < NONE)
            .sorted()
            .limit(k)
            .toList();

    Findings<Blinks.Tree> findings =
        Findings.blinks(
            c.overlay,
            words.stream().map(c.overlay::keyword).toList(),
            qualified,
            c.scope(k, bound, approximate),
            Cancellation.NEVER);
    List<Blinks.Tree> trees = findings.items();
    assertThat(trees.stream().map(Blinks.Tree::root)).doesNotHaveDuplicates();
    for (Blinks.Tree tree : trees) {
      List<String> choice = tree.matches().stream().map(match -> c.key(match.node())).toList();
      assertThat(choices).contains(choice);
      assertThat(c.value(tree.weight()))
          .isGreaterThanOrEqualTo(weigh.apply(c.key(tree.root()), choice));
    }
    assertThat(trees.isEmpty()).isEqualTo(best.isEmpty());
    assertThat(findings.warnings().isEmpty()).isEqualTo(!findings.approximate());
    if (!findings.approximate()) {
      assertThat(trees.stream().map(tree -> c.value(tree.weight())).toList()).isEqualTo(best);
    }
  }

  @Property(tries = 1000, seed = "5")
  void cliquesWeighAtMostTwiceTheBest(
      @ForAll long seed, @ForAll boolean qualified, @ForAll boolean approximate) {
    RandomCase c = new RandomCase(seed, 25);
    List<String> words = RandomCase.WORDS.subList(0, 1 + c.random.nextInt(3));
    int k = 1 + c.random.nextInt(6);
    double bound = c.anyBound();
    List<List<String>> choices = c.choices(words, qualified);
    Function<List<String>, Double> weigh =
        choice ->
            IntStream.range(0, choice.size())
                .mapToDouble(
                    i ->
                        choice.subList(0, i).stream()
                            .mapToDouble(other -> upTo(bound, c.distance(choice.get(i), other)))
                            .sum())
                .sum();
    List<Double> best =
        choices.stream().map(weigh).filter(weight -> weight < NONE).sorted().limit(k).toList();

    Findings<RClique.Group> findings =
        Findings.rclique(
            c.overlay,
            words.stream().map(c.overlay::keyword).toList(),
            qualified,
            c.scope(k, bound, approximate),
            Cancellation.NEVER);
    List<RClique.Group> groups = findings.items();
    boolean exact = findings.warnings().isEmpty();
    assertThat(exact).isEqualTo(!findings.approximate() || c.hasLabels());
    assertThat(groups.isEmpty()).isEqualTo(best.isEmpty());
    assertThat(groups.stream().map(RClique.Group::nodes)).doesNotHaveDuplicates();
    if (exact || bound == Double.MAX_VALUE) {
      assertThat(groups).hasSameSizeAs(best);
    }
    for (int i = 0; i < groups.size(); i++) {
      List<String> choice = groups.get(i).nodes().stream().map(c::key).toList();
      double weight = c.value(groups.get(i).weight());
      assertThat(choices).contains(choice);
      assertThat(weight).isGreaterThanOrEqualTo(weigh.apply(choice));
      if (exact) {
        assertThat(weight).isEqualTo(weigh.apply(choice)).isLessThanOrEqualTo(2 * best.get(i));
      }
    }
  }
}
