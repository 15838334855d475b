package org.blindhop.it;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/**
 * Seeded commits to a small graph of (:N {key})-[:R {weight}]->(:N), beside data that an index
 * leaves out. A commit often writes to one entity several times.
 */
final class RandomWrites {
  private static final int NODES = 10;
  private static final List<String> LABELS = List.of("N", "Flagged", "Other");

  private final Random random;
  private int keysUsed;

  RandomWrites(long seed) {
    this.random = new Random(seed);
  }

  void commitTo(Bank bank) {
    try (Transaction tx = bank.database().beginTx()) {
      // Whatever the rest comes to, the commit is not empty.
      Node added = create(tx, newKey());
      for (int left = random.nextInt(12); left > 0; left--) {
        write(tx, added);
      }
      while (nodes(tx).size() > NODES) {
        delete(any(nodes(tx).stream().filter(node -> !node.equals(added)).toList()));
      }
      tx.commit();
    }
  }

  private void write(Transaction tx, Node kept) {
    Node node = any(nodes(tx));
    List<Relationship> relationships = node.getRelationships().stream().toList();
    Entity entity = relationships.isEmpty() || random.nextBoolean() ? node : any(relationships);
    switch (random.nextInt(13)) {
      case 0 -> node.addLabel(Label.label(any(LABELS)));
      case 1 -> node.removeLabel(Label.label(any(LABELS)));
      case 2 -> node.setProperty("key", newKey());
      case 3, 4 -> entity.setProperty("weight", random.nextInt(40) / 4.0);
      case 5 -> entity.removeProperty("weight");
      case 6 -> entity.setProperty("note" + random.nextInt(20), "x".repeat(random.nextInt(200)));
      case 7 -> relationships.stream().limit(1).forEach(Relationship::delete);
      case 8 -> {
        if (!node.equals(kept)) {
          Object key = node.getProperty("key");
          delete(node);
          create(tx, key);
        }
      }
      default -> {
        RelationshipType type = RelationshipType.withName(random.nextInt(8) == 0 ? "S" : "R");
        Relationship link = node.createRelationshipTo(any(nodes(tx)), type);
        if (random.nextInt(4) > 0) {
          link.setProperty("weight", random.nextInt(10));
        }
      }
    }
  }

  private Node create(Transaction tx, Object key) {
    Node node = random.nextInt(8) == 0 ? tx.createNode() : tx.createNode(Label.label("N"));
    node.setProperty("key", key);
    if (random.nextInt(4) == 0) {
      node.addLabel(Label.label("Flagged"));
    }
    return node;
  }

  private static void delete(Node node) {
    node.getRelationships().stream().toList().forEach(Relationship::delete);
    node.delete();
  }

  private static List<Node> nodes(Transaction tx) {
    return tx.getAllNodes().stream()
        .sorted(Comparator.comparing(node -> (String) node.getProperty("key")))
        .toList();
  }

  private String newKey() {
    return "k" + keysUsed++;
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
