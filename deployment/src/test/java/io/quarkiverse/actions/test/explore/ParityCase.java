package io.quarkiverse.actions.test.explore;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * One call that was drawn by chance, the rows that it starts from, and what it must do to them. Each case has a range of
 * ids to itself, so that all cases can be in the database at once.
 */
final class ParityCase {
    static final int IDS_PER_CASE = 1000;
    static final String TENANT = "north";
    static final String NUMBER_PREFIX = "W-";

    private static final List<String> ACTIONS = List.of(
            "wallet/charge",
            "wallet/charge-each",
            "wallet/charge-list",
            "wallet/charge-set",
            "wallet/charge-by-number",
            "wallet/force-by-number",
            "wallet/transfer",
            "wallet/transfer-each",
            "wallet/collect",
            "wallet/collect-each",
            "topic/delete",
            "chapter/delete",
            "drawer/delete");

    final int number;
    final String action;

    /** In the order of the call, with repeats. */
    final List<String> keys = new ArrayList<>();

    /** Each value is a JSON number. */
    final Map<String, String> input = new LinkedHashMap<>();

    /** The ids of the selected objects that must be refused. */
    final Set<String> refused = new TreeSet<>();

    /** The input that must be refused, if any. */
    String badInput;

    private final Random random;
    private final List<String> inserts = new ArrayList<>();
    private final List<Long> accepted = new ArrayList<>();
    private long lastId;

    ParityCase(long seed, int number) {
        this.number = number;
        this.random = new Random(new SplittableRandom(seed * 1_000_003 + number).nextLong());
        this.lastId = (long) number * IDS_PER_CASE;
        // The actions take turns, and so does a selection of more than one full chunk, so that a short run has them
        // all.
        this.action = ACTIONS.get(number % ACTIONS.size());
        int size = number % 25 == 8 ? 251 + random.nextInt(10) : 2 + random.nextInt(5);
        int flaws = random.nextInt(5) < 3 ? 0 : 1 + random.nextInt(4);
        if (deletes()) {
            drawTree(size, flaws);
        } else {
            drawWallets(size, flaws);
            drawInput();
        }
        accepted.forEach(changesADetachedJar() ? this::refuse : this::select);
        for (int repeats = random.nextInt(3); repeats > 0; repeats--) {
            keys.add(oneOf(keys));
        }
        Collections.shuffle(keys, random);
    }

    private void drawTree(int size, int missing) {
        for (int i = 0; i < size; i++) {
            Long parent = accepted.isEmpty() ? null : oneOf(accepted);
            accepted.add(insert("(id, parent_id) values (%d, " + parent + ")"));
        }
        insert("(id) values (%d)");
        for (int i = 0; i < missing; i++) {
            refuse(++lastId);
        }
    }

    private void drawWallets(int size, int flaws) {
        for (int i = 0; i < size; i++) {
            long id = wallet(TENANT, lastId + 1, 1000, false);
            accepted.add(id);
            if (random.nextBoolean()) {
                wallet("south", id, 1000, false);
            }
        }
        for (int i = 0; i < flaws; i++) {
            refuse(
                    switch (random.nextInt(hasRules() ? 4 : 2)) {
                        case 0 -> ++lastId;
                        case 1 -> wallet("south", lastId + 1, 1000, false);
                        case 2 -> wallet(TENANT, lastId + 1, 1000, true);
                        default -> wallet(TENANT, lastId + 1, 1, false);
                    });
        }
    }

    private void drawInput() {
        int amount = 2 + random.nextInt(49);
        input.put("amount", amount + oneOf(List.of("", "", "", ".0", ".000", "0e-1")));
        if (collects()) {
            inserts.add("insert into jar (id, cents) values (" + ++lastId + ", 0)");
            input.put("to", String.valueOf(lastId));
        } else if (transfers()) {
            long to = random.nextInt(3) == 0 ? oneOf(accepted) : wallet(TENANT, lastId + 1, 1000, false);
            input.put("to", String.valueOf(to));
        }
        if (random.nextInt(6) == 0) {
            badInput = transfers() && random.nextBoolean() ? "to" : "amount";
            if (random.nextInt(4) == 0) {
                input.remove(badInput);
            } else if (badInput.equals("to")) {
                input.put("to", String.valueOf(++lastId));
            } else {
                input.put("amount", oneOf(List.of("0", "-5", "2.5", "1e30")));
            }
        }
    }

    private long wallet(String tenant, long walletNumber, int balance, boolean frozen) {
        return insert("(id, tenant, number, balance, frozen) values (%d, '" + tenant + "', '" + NUMBER_PREFIX
                + walletNumber + "', " + balance + ", " + frozen + ")");
    }

    private long insert(String columnsAndValues) {
        inserts.add("insert into " + table() + " " + columnsAndValues.formatted(++lastId));
        return lastId;
    }

    private void select(long id) {
        keys.add((action.endsWith("by-number") ? NUMBER_PREFIX : "") + id);
    }

    private void refuse(long id) {
        select(id);
        refused.add(String.valueOf(id));
    }

    private <T> T oneOf(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    private String table() {
        return action.substring(0, action.indexOf('/'));
    }

    private boolean hasRules() {
        return !action.contains("force");
    }

    private boolean deletes() {
        return action.endsWith("delete");
    }

    private boolean transfers() {
        return action.contains("transfer");
    }

    private boolean collects() {
        return action.contains("collect");
    }

    /** Under {@code Bulk.EACH} the jar inside the application's own class is detached, so every object must fail. */
    private boolean changesADetachedJar() {
        return collects() && commitsEachObject();
    }

    boolean commitsEachObject() {
        return action.endsWith("each");
    }

    /** The statements that insert its starting rows. */
    List<String> start() {
        return inserts;
    }

    /** The statements that do what the call must do. */
    List<String> effect() {
        if (badInput != null || changesADetachedJar() || (!refused.isEmpty() && !commitsEachObject())) {
            return List.of();
        }
        String selected = accepted.stream().map(String::valueOf).collect(joining(", ", " where id in (", ")"));
        if (deletes()) {
            return List.of("delete from " + table() + selected);
        }
        long amount = new BigDecimal(input.get("amount")).longValueExact();
        String debit = "update wallet set balance = balance - " + amount + selected;
        String credit = amount * accepted.size() + " where id = " + input.get("to");
        if (transfers()) {
            return List.of(debit, "update wallet set balance = balance + " + credit);
        }
        return collects() ? List.of(debit, "update jar set cents = cents + " + credit) : List.of(debit);
    }

    String json() {
        return "{\"keys\": " + keys.stream().collect(joining("\", \"", "[\"", "\"]")) + ", \"input\": "
                + input.entrySet().stream()
                        .map(entry -> "\"" + entry.getKey() + "\": " + entry.getValue())
                        .collect(joining(", ", "{", "}"))
                + "}";
    }

    @Override
    public String toString() {
        return "case " + number + ", " + action + " with " + input + " on "
                + (keys.size() > 20 ? keys.size() + " keys" : keys);
    }
}
