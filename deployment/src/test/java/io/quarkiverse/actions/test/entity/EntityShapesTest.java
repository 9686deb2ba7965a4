package io.quarkiverse.actions.test.entity;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.awaitWaiters;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.startsWithIgnoringCase;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@RunsIn(value = DefaultApplication.class, with = Shapes.class)
class EntityShapesTest {

    private static final String ONE = "00000000-0000-0000-0000-000000000001";
    private static final String TWO = "f0000000-0000-0000-0000-000000000002";

    @Inject
    Actions actions;

    /** The same three actions for any entity. */
    public abstract static class Taking<T extends Shapes.Stocked> {

        @Action
        @PermitAll
        T take(@Selected T item, int amount) {
            item.take(amount);
            return item;
        }

        @Action
        @PermitAll
        Uni<Integer> clear(@Selected EntitySet<T> items) {
            return items.update("stock = 0");
        }

        @Validate(actions = "take")
        void inStock(@Selected Shapes.Stocked any, int amount) {
            if (amount > any.stock()) throw new Rejection("Out of stock");
        }
    }

    public static class Depots extends Taking<Shapes.Depot> {}

    public static class Tokens extends Taking<Shapes.Token> {

        @Action(lock = RowLock.NONE)
        @PermitAll
        void takeUnlocked(@Selected Shapes.Token token, ActionCall call) {
            token.take(1);
            if (call.index() == 1) Sql.execute("update token set version = version + 1 where uuid = '" + TWO + "'");
        }
    }

    public static class Vouchers extends Taking<Shapes.Voucher> {}

    public static class Articles extends Taking<Shapes.Article> {

        @Inject
        Repository repository;

        @Action
        @PermitAll
        Uni<Void> remove(@Selected Shapes.Article article) {
            return repository.delete(article);
        }
    }

    @ApplicationScoped
    public static class Repository implements PanacheRepositoryBase<Shapes.Article, String> {}

    public static class Lots extends Taking<Shapes.Lot> {}

    public static class Bins extends Taking<Shapes.Bin> {}

    public static class Slots extends Taking<Shapes.Slot> {}

    public static class Trucks extends Taking<Shapes.Truck> {}

    public static class Shelves extends Taking<Shapes.Shelf> {}

    public static class Pallets extends Taking<Shapes.Pallet> {

        @RowScope
        EntitySet<Shapes.Pallet> unsealed() {
            return EntitySet.of(Shapes.Pallet.class).where("seal is null");
        }
    }

    public static class Silos extends Taking<Shapes.Silo> {}

    public static class Boxes extends Taking<Shapes.Box> {}

    @BeforeEach
    void fill() {
        Sql.execute("""
                truncate depot, token, voucher, article, lot, bin, slot, vehicle, truck, tank, box, crate, shelf, pallet cascade;
                insert into shelf (id) values (1), (2);
                insert into shelf_stock (id, stock) values (1, 100), (2, 100);
                insert into pallet (id, stock) values (1, 100), (2, 100);
                insert into depot (depotno, stock) values (1, 100), (2, 100);
                insert into token (uuid, version, depot_depotno, stock) values ('ONE', 0, 1, 100), ('TWO', 0, null, 100);
                insert into voucher (uuid, stock) values ('ONE', 100), ('TWO', 100);
                insert into article (sku, stock) values ('a/b c+%;é,?', 100), ('<b>', 100);
                insert into lot (lotno, stock) values (1.50, 100), (20, 100);
                insert into bin (aisle, zone, stock) values (1, 'a,b\\', 100), (2, 'c', 100), (1, 'c', 7);
                insert into slot (depot_depotno, name, stock) values (1, 'x', 100), (2, 'y', 100), (2, 'x', 7);
                insert into vehicle (id) values (1), (2), (3);
                insert into truck (id, stock) values (1, 100), (2, 100);
                insert into tank (id, dtype, stock) values (1, 'Silo', 100), (2, 'Silo', 100), (3, 'Tank', 7);
                insert into box (id, stock) values (2, 100);
                insert into crate (id, stock) values (1, 100);
                """.replace("ONE", ONE).replace("TWO", TWO));
    }

    /** The group, two keys, and the table that the first key's stock is in. */
    static Stream<Arguments> shapes() {
        return Stream.of(
                Arguments.of("depot", "1", "2", "depot"),
                Arguments.of("token", ONE, TWO, "token"),
                Arguments.of("voucher", ONE, TWO, "voucher"),
                Arguments.of("article", "a/b c+%;é,?", "<b>", "article"),
                Arguments.of("lot", "1.5", "20", "lot"),
                Arguments.of("bin", "1,a\\,b\\\\", "2,c", "bin"),
                Arguments.of("slot", "1,x", "2,y", "slot"),
                Arguments.of("truck", "1", "2", "truck"),
                Arguments.of("shelf", "1", "2", "shelf_stock"),
                Arguments.of("pallet", "1", "2", "pallet"),
                Arguments.of("silo", "1", "2", "tank"),
                Arguments.of("box", "1", "2", "crate"));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void aKeyWorksInAPathInASelectionAndInASet(String group, String first, String second, String table) {
        String path = group + "/take/"
                + URLEncoder.encode(first, StandardCharsets.UTF_8).replace("+", "%20");
        post(null, path, "{'amount': 1}")
                .statusCode(200)
                .body("result.key", equalTo(first))
                .body("result.label", endsWith(" " + first));
        as(null).get("/admin/actions/" + path).then().statusCode(200);
        assertThat(await(actions.get(group + ".take")
                                .select(List.of(second, first))
                                .with("amount", 2)
                                .run())
                        .results()
                        .keySet())
                .containsExactly(second, first);
        assertThat(Sql.column("select stock from " + table)).contains("97").isSubsetOf("97", "98", "7");
        assertThat(await(actions.get(group + ".clear")
                                .select(List.of(first, second))
                                .run())
                        .result())
                .isEqualTo(2);
        assertThat(Sql.column("select stock from " + table)).contains("0").isSubsetOf("0", "7");
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void ofTwoSimultaneousCallsOneSeesWhatTheOtherLeft(String group, String first, String second, String table)
            throws SQLException {
        Supplier<CompletableFuture<String>> take = () -> actions.get(group + ".take")
                .select(first)
                .with("amount", 80)
                .run()
                .replaceWith("taken")
                .onFailure()
                .recoverWithItem(Throwable::getMessage)
                .subscribeAsCompletionStage();
        List<CompletableFuture<String>> calls;
        try (Connection holder = Sql.hold("select from " + table + " for update")) {
            calls = List.of(take.get(), take.get());
            awaitWaiters(2);
            holder.commit();
        }
        assertThat(calls.stream().map(CompletableFuture::join))
                .containsExactlyInAnyOrder("taken", "amount: Out of stock");
    }

    @Test
    void aRowOfAnotherSubclassIsNotFound() {
        post(null, "truck/take/3", "{'amount': 1}").statusCode(404);
        post(null, "silo/clear", "{'keys': [1, 3]}").statusCode(422).body("errors.key", contains("3"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "depot|abc",
                "depot|2147483648",
                "depot|1.5",
                "token|1-1-1-1-1",
                "article|a%00",
                "bin|1",
                "bin|1,a,b",
                "bin|x,a",
                "bin|1,a%5C"
            })
    void aMalformedKeyIsNamed(String group, String key) {
        post(null, group + "/take/" + key, "{'amount': 1}")
                .statusCode(404)
                .body("errors.code", contains("invalid-key"))
                .body("detail", startsWithIgnoringCase("This is no " + group + " key"));
    }

    @Test
    void codeMayGiveACompositeKeyAsItsClass() {
        assertThat(await(actions.get("bin.clear")
                                .select(List.of(new Shapes.Place("c", (short) 2), "1,c"))
                                .run())
                        .result())
                .isEqualTo(2);
        assertThat(await(actions.get("slot.clear")
                                .select(new Shapes.SlotId("x", 2))
                                .run())
                        .result())
                .isEqualTo(1);
    }

    @Test
    void seventyThousandCompositeKeysWork() {
        Sql.execute(
                "insert into bin (aisle, zone, stock) select n % 100, 'z' || n, 5 from generate_series(1, 70000) n");
        List<String> keys = IntStream.rangeClosed(1, 70_000)
                .mapToObj(n -> n % 100 + ",z" + n)
                .toList();
        assertThat(await(actions.get("bin.clear").select(keys).run()).result()).isEqualTo(70_000);
    }

    @Test
    void versionsRiseWithEveryKindOfChange() {
        await(actions.get("token.take")
                .select(List.of(ONE, TWO))
                .with("amount", 1)
                .run());
        await(actions.get("token.clear").select(ONE).run());
        assertThat(Sql.column("select version from token order by uuid")).containsExactly("2", "1");
    }

    @Test
    void withoutALockAStaleVersionIsAConflictEvenAfterTheFirstRow() {
        assertThat(problems(actions.get("token.take-unlocked")
                        .select(List.of(ONE, TWO))
                        .run()))
                .containsExactly("||conflict");
        assertThat(Sql.column("select stock from token")).containsOnly("100");
    }

    @Test
    void anActionMayDeleteItsObjectThroughARepository() {
        post(null, "article/remove/%3Cb%3E", "")
                .statusCode(200)
                .body("message", equalTo("Remove: done for Article <b>."));
        assertThat(Sql.value("select count(*) from article")).isEqualTo("1");
    }
}
