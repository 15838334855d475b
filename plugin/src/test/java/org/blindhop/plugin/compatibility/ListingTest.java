package org.blindhop.plugin.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neo4j.configuration.SettingImpl;
import org.neo4j.configuration.SettingValueParsers;
import org.neo4j.configuration.SettingsDeclaration;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** Which changes count as breaks. Each interface here plays one version of the class "Sample". */
class ListingTest {
  public record Row(double distance) {}

  public record WiderRow(double distance, long hops) {}

  public record RenamedRow(double length) {}

  private static Setting<Integer> setting(String name) {
    return SettingImpl.newBuilder(name, SettingValueParsers.INT, 1).build();
  }

  public interface Released extends SettingsDeclaration {
    int DONE = -1;
    Setting<Integer> RUNS = setting("runs");

    List<String> keys();

    long size();

    @Procedure(name = "find")
    Stream<Row> find(@Name("key") String key);
  }

  public interface Grown extends SettingsDeclaration {
    int DONE = -1;
    Setting<Integer> RUNS = setting("runs");
    Setting<Integer> QUEUE = setting("queue");

    List<String> keys();

    default long size() {
      return keys().size();
    }

    Stream<Row> find(String key);

    @Procedure(name = "find")
    default Stream<WiderRow> findSome(
        @Name("key") String key, @Name(value = "k", defaultValue = "1") long k) {
      return find(key).limit(k).map(row -> new WiderRow(row.distance(), 1));
    }

    @Procedure(name = "another")
    default Stream<Row> another(@Name("key") String key) {
      return find(key);
    }
  }

  public interface Broken extends SettingsDeclaration {
    int DONE = -2;
    Setting<Integer> RUNS = setting("max_runs");

    List<Long> keys();

    @Procedure(name = "find")
    Stream<RenamedRow> find(@Name("id") String key, @Name("k") long k);
  }

  private static Listing listing(Class<?> version, Offer offer) {
    return new Listing(
        Listing.of(List.of(version), Map.of(version.getName(), offer)).lines().stream()
            .map(line -> line.replace(version.getName(), "Sample"))
            .map(line -> line.replace(ListingTest.class.getName() + "$", ""))
            .map(line -> line.replaceAll("java\\.[a-z.]+", ""))
            .toList());
  }

  private static List<String> breaks(Class<?> later, Offer offer) {
    return listing(Released.class, offer).brokenBy(listing(later, offer));
  }

  @Test
  void additionsBreakNothing() {
    assertThat(breaks(Grown.class, Offer.EVERYTHING)).isEmpty();
  }

  @Test
  void removalsChangesAndNewRequirementsAreEachNamed() {
    assertThat(breaks(Broken.class, Offer.EVERYTHING))
        .containsExactlyInAnyOrder(
            "no longer: Sample has static DONE: int = -1",
            "no longer: Sample has keys(): List<String>",
            "no longer: Sample has size(): long",
            "no longer: Sample has find(String): Stream<Row>",
            "newly: Sample requires keys(): List<Long>",
            "newly: Sample requires find(String, long): Stream<RenamedRow>",
            "no longer: find has argument 1 key: String",
            "no longer: find has column distance: double",
            "newly: find requires argument 1 id",
            "newly: find requires argument 2 k",
            "no longer: runs is setting of Integer");
  }

  @Test
  void membersThatAreNotOfferedMayChange() {
    for (Offer sizeOnly :
        List.of(new Offer(List.of("size")), new Offer(List.of("-DONE", "-keys", "-find")))) {
      assertThat(breaks(Broken.class, sizeOnly))
          .filteredOn(line -> line.contains("Sample"))
          .containsExactly("no longer: Sample has size(): long");
    }
  }

  @Test
  void anInternalClassIsHeldByItsNameAlone() {
    Listing released = Listing.of(List.of(Row.class), Map.of());

    assertThat(released.brokenBy(Listing.of(List.of(RenamedRow.class), Map.of())))
        .containsExactly("no longer: " + Row.class.getName() + " is public");
  }
}
