package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.inTransaction;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static io.quarkiverse.actions.test.run.LegacyRows.LONG_DECIMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.SmallChunksApplication;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.run.Legacy.Brand;
import io.quarkiverse.actions.test.run.Legacy.Profile;
import io.quarkiverse.actions.test.run.Legacy.Rate;
import io.quarkiverse.actions.test.run.Legacy.Receipt;
import io.quarkiverse.actions.test.run.Legacy.Recipe;
import io.quarkiverse.actions.test.run.Legacy.Route;
import io.quarkiverse.actions.test.run.Legacy.Sample;
import io.quarkiverse.actions.test.run.Legacy.Seat;
import io.quarkiverse.actions.test.run.Legacy.SeatId;
import io.quarkiverse.actions.test.run.Legacy.Shoe;
import io.quarkiverse.actions.test.run.Legacy.Stop;
import io.quarkiverse.actions.test.run.Legacy.Topic;
import io.quarkiverse.actions.test.run.Legacy.Wallet;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.reactive.mutiny.Mutiny;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run writes, leaves alone and refuses on mappings that are not ours. */
@RunsIn(
        value = SmallChunksApplication.class,
        with = {Legacy.class, LegacyActions.class, LegacyRows.class})
class WritesTest {

    private static final String NO_RIVAL = "select";

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        LegacyRows.fill();
    }

    private Uni<Outcome> run(Function<Mutiny.Session, Uni<?>> body) {
        LegacyActions.body = body;
        return actions.get("legacy.anything").run();
    }

    /** Reads an object without a lock, lets a rival commit, and changes the object. */
    private <E> Uni<Outcome> change(Class<E> entity, Object id, String rival, Consumer<E> change, String... fetched) {
        return run(session -> EntitySet.from(entity, id).fetch(fetched).list().invoke(found -> {
            Sql.execute(rival);
            change.accept(found.get(0));
        }));
    }

    @Test
    void anEditKeepsAHiddenReferenceAndEveryDigitOfOtherAttributes() {
        await(actions.get("shoe.edit").select(2).with("name", "New").run());

        assertThat(Sql.value("select concat_ws(' ', name, brand_id, measures, style) from shoe where id = 2"))
                .isEqualTo("New 2 " + LONG_DECIMAL + " " + LONG_DECIMAL);
    }

    @Test
    void aChangeToPartOfAnEmbeddedObjectLeavesItsOtherPartsAlone() {
        await(change(Shoe.class, 2, NO_RIVAL, shoe -> shoe.label.text = "Gone"));

        assertThat(Sql.value("select concat_ws(' ', text, brand_id, style) from shoe where id = 2"))
                .isEqualTo("Gone 2 " + LONG_DECIMAL);
    }

    @Test
    void changesThatHibernateDoesNotNoticeAreSaved() {
        await(change(Shoe.class, 1, NO_RIVAL, shoe -> shoe.label.style.put("size", 2)));
        await(change(Shoe.class, 1, NO_RIVAL, shoe -> shoe.review.stars = 5));

        assertThat(Sql.value("select (style ->> 'size') || (review ->> 'stars') from shoe where id = 1"))
                .isEqualTo("25");
    }

    @Test
    void aStatementOfTheBodyIsNotUndoneByItsChangeToAnotherAttribute() {
        await(actions.get("shoe.sell").select(1).run());

        assertThat(Sql.value("select name || sold from shoe where id = 1")).isEqualTo("Sold1");
    }

    @Test
    void noTypeOfColumnMakesAConflictByItselfOrIsWrittenBack() {
        String others = "select to_jsonb(s) - 'counter' - 'touched' from sample s order by id";
        List<String> before = Sql.column(others);

        await(change(Sample.class, 1, NO_RIVAL, sample -> sample.counter++));
        await(change(Sample.class, 2, NO_RIVAL, sample -> sample.counter++));

        assertThat(Sql.column(others)).isEqualTo(before);
        assertThat(Sql.column("select counter from sample where touched is not null"))
                .containsExactly("1", "1");
    }

    @Test
    void readingWritesNothing() {
        assertThat(Logged.statements(() -> await(run(
                        session -> session.find(Sample.class, 1L).chain(() -> session.find(Shoe.class, 1L))))))
                .isNotEmpty()
                .noneMatch(sql -> sql.startsWith("update"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exact = 1.51", "rough = 0.2", "letter = 'b'", "clock = '12:00:02'", "zoned = zoned + interval '1 ms'",
                "legacy = legacy + interval '1 ms'", "vintage = 2000", "span = 1", "bytes = 'y'", "words = '{a}'",
                "listed = '{d}'", "weekday = 'FRIDAY'", "ordinal = 2", "essay = 'Short'", "salted = 'salt:other'",
                "flag = 'n'", "inches = 4", "size = '{\"width\": 1, \"height\": 3}'"
            })
    void aRivalsChangeToAnyTypeOfColumnIsAConflict(String assignment) {
        assertThat(problems(change(Sample.class, 1, "update sample set " + assignment, sample -> sample.counter++)))
                .containsExactly("||conflict");
    }

    @Test
    void everyTypeOfValueThatTheBodyChangesIsSaved() {
        await(change(Sample.class, 1, NO_RIVAL, sample -> {
            sample.bytes[0] = 'z';
            sample.words[1] = "z";
            sample.listed.add("z");
            sample.size.height = 9;
            sample.salted = "new";
            sample.flag = false;
            sample.inches = 10;
        }));

        assertThat(
                        Sql.value(
                                "select concat_ws(' ', encode(bytes, 'escape'), words, listed, size ->> 'height', split_part(salted, ':', 2), flag, inches) from sample where id = 1"))
                .isEqualTo("z {a,z} {c,z} 9 new N 5");
    }

    @Test
    void aHiddenReferenceIsNoConflictButOneThatARivalHasSetIs() {
        await(change(Shoe.class, 2, NO_RIVAL, shoe -> shoe.sold++, "brand"));
        Sql.execute("update shoe set brand_id = null where id = 1");

        assertThat(problems(change(Shoe.class, 1, "update shoe set brand_id = 3 where id = 1", shoe -> shoe.sold++)))
                .containsExactly("||conflict");
        assertThat(Sql.column("select sold from shoe order by id")).containsExactly("0", "1");
    }

    @Test
    void aHiddenRowThatWasReadOnPurposeCanBeChanged() {
        await(run(session -> session.createNativeQuery("select * from brand where id = 2", Brand.class)
                .getSingleResult()
                .invoke(brand -> brand.retired = false)));

        assertThat(Sql.column("select id from brand where retired")).isEmpty();
    }

    @Test
    void aRowWithAnIdClassIsCheckedToo() {
        await(change(Seat.class, new SeatId("a", 1), NO_RIVAL, seat -> seat.taken++));

        assertThat(problems(
                        change(Seat.class, new SeatId("a", 1), "update seat set deleted = true", seat -> seat.taken++)))
                .containsExactly("||conflict");
        assertThat(Sql.value("select taken from seat")).isEqualTo("1");
    }

    private static Stream<Consumer<Route>> rewrites() {
        return Stream.of(
                route -> route.tags.clear(),
                route -> route.stops.add(0, new Stop("Bergen", BigDecimal.ONE)),
                route -> route.seats.merge("first", 1, Integer::sum),
                route -> route.shoes.clear());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "0 | tags | insert into route_tags (route_id, tags) values (1, 'new')",
                "1 | stops | update route_stops set fare = 9 where town = 'Moss'",
                "2 | seats | update route_seats set seats = 20",
                "3 | shoes | insert into route_shoe (route_id, shoes_id) values (1, 2)"
            })
    void rewritingACollectionThatARivalHasChangedIsAConflict(int index, String collection, String rival) {
        Consumer<Route> rewrite = rewrites().toList().get(index);

        assertThat(problems(change(Route.class, 1, rival, rewrite, collection))).containsExactly("||conflict");
        await(change(Route.class, 1, NO_RIVAL, rewrite, collection));
        assertThat(Sql.value("select version from route where id = 1")).isEqualTo("1");
    }

    @Test
    void twoAdditionsToASetBothStay() {
        await(change(
                Route.class,
                1,
                "insert into route_tags (route_id, tags) values (1, 'new')",
                route -> route.tags.add("mine"),
                "tags"));

        assertThat(Sql.column("select tags from route_tags")).containsExactlyInAnyOrder("fast", "new", "mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tag-unlocked", "tag-loosely"})
    void aVersionHoldsWithoutALockOrATransactionAndInABatch(String action) {
        LegacyActions.body = session -> Uni.createFrom()
                .voidItem()
                .invoke(() -> Sql.execute("update route set version = version + 1 where id = 2"));

        assertThat(problems(actions.get("route." + action).select(List.of(1, 2)).run()))
                .containsExactly("||conflict");
        assertThat(Sql.column("select tags from route_tags where route_id = 2")).isEmpty();
    }

    @Test
    void eachObjectOfABatchWritesItsOwnColumns() {
        Sql.execute("insert into shoe (id, name, sold, text) select n, 'Old', 0, 'Sale' from generate_series(3, 60) n");
        Random random = new Random(1);
        List<String> expected = new ArrayList<>();

        await(run(session -> session.setBatchSize(50)
                .createQuery("from Shoe order by id", Shoe.class)
                .getResultList()
                .invoke(shoes -> shoes.forEach(shoe -> {
                    shoe.name = random.nextBoolean() ? "Name " + shoe.id : shoe.name;
                    shoe.label.text = random.nextBoolean() ? "Text " + shoe.id : shoe.label.text;
                    shoe.sold = random.nextBoolean() ? (int) shoe.id : shoe.sold;
                    expected.add(shoe.name + "|" + shoe.label.text + "|" + shoe.sold);
                }))
                .call(session::flush)));

        assertThat(Sql.column("select concat_ws('|', name, text, sold) from shoe order by id"))
                .hasSize(60)
                .isEqualTo(expected);
    }

    @Test
    void aParentIsNotDeletedWithAChildThatTheRunHasNotSeen() {
        Sql.execute("insert into topic (id, parent_id) values (1, null), (2, 1)");

        assertThat(problems(run(session -> EntitySet.from(Topic.class, 1)
                        .fetch("children")
                        .list()
                        .chain(found -> {
                            Sql.execute("insert into topic (id, parent_id) values (3, 1)");
                            return session.removeAll(found.get(0).children.get(0), found.get(0));
                        }))))
                .containsExactly("||conflict");
        assertThat(Sql.column("select id from topic")).hasSize(3);
    }

    @Test
    void aRelativeUpdateOfASetNeedsNoCheck() {
        await(run(session -> session.find(Shoe.class, 1L)
                .invoke(() -> Sql.execute("update shoe set sold = 5"))
                .chain(shoe -> EntitySet.from(Shoe.class, shoe).update("sold = sold + 1"))));

        assertThat(Sql.value("select sold from shoe where id = 1")).isEqualTo("6");
    }

    @Test
    void aRowThatTheCallerOrTheRunHasWrittenAndTheColumnsRoundedIsNoConflict() {
        Function<Mutiny.Session, Uni<Receipt>> insert = session -> {
            Receipt receipt = new Receipt();
            receipt.amount = new BigDecimal("1.239");
            receipt.at = Instant.ofEpochSecond(1, 123_456_789);
            return session.persist(receipt).replaceWith(receipt);
        };
        Consumer<Receipt> change = receipt -> {
            receipt.amount = BigDecimal.TEN;
            receipt.at = Instant.EPOCH;
        };

        await(run(session -> insert.apply(session).invoke(change)));
        inTransaction(() -> Panache.getSession()
                .chain(insert::apply)
                .chain(receipt -> run(session -> Uni.createFrom().item(receipt).invoke(change))));

        assertThat(Sql.column("select amount from receipt")).containsExactly("10.00", "10.00");
    }

    @Test
    void aChangeInsideAValueThatHibernateDoesNotCopyIsSavedAndChecked() {
        await(change(Wallet.class, 1, NO_RIVAL, wallet -> wallet.box.coins++));
        await(change(Wallet.class, 1, NO_RIVAL, wallet -> wallet.pocket.spare.coins++));
        await(run(session -> session.find(Wallet.class, 1L)
                .invoke(wallet -> wallet.box.coins += 10)
                .call(() -> session.createQuery("from Brand", Object.class).getResultList())
                .invoke(wallet -> wallet.cash -= 10)
                .call(session::flush)
                .invoke(wallet -> wallet.box.coins -= 10)));
        String rival = "update wallet set box = '{\"coins\": 2}'";

        assertThat(Sql.value("select concat_ws('|', cash, box ->> 'coins', spare ->> 'coins') from wallet"))
                .isEqualTo("90|1|1");
        assertThat(problems(change(Wallet.class, 1, rival, wallet -> wallet.box.coins++)))
                .containsExactly("||conflict");
    }

    /** Takes a value from an object, has the object read again, and changes that value. */
    private <E, V> Uni<Outcome> changeAfter(
            EntitySet<E> set, Function<EntitySet<E>, Uni<?>> reread, Function<E, V> take, Consumer<V> change) {
        return run(session -> set.list()
                .map(found -> take.apply(found.get(0)))
                .call(() -> reread.apply(set))
                .invoke(change));
    }

    @Test
    void aChangeToAValueFromBeforeAnObjectWasReadAgainIsSavedOrRefused() {
        EntitySet<Shoe> shoes = EntitySet.from(Shoe.class, 1);
        await(changeAfter(
                shoes, set -> set.lock(RowLock.WAIT).list(), shoe -> shoe.label, label -> label.text = "Held"));
        await(changeAfter(shoes, set -> set.update("sold = sold + 1"), shoe -> shoe.review, review -> review.stars++));

        assertThatThrownBy(() -> await(changeAfter(
                        shoes,
                        set -> set.update("label.text = 'New'"),
                        shoe -> shoe.label,
                        label -> label.text = "Lost")))
                .hasMessageStartingWith("Shoe.label.text was changed through a reference from before");
        assertThatThrownBy(() -> await(changeAfter(
                        EntitySet.from(Route.class, 1).fetch("seats"),
                        set -> EntitySet.from(Route.class, 1).lock(RowLock.WAIT).list(),
                        route -> route.seats,
                        seats -> seats.put("second", 1))))
                .hasMessageStartingWith("Route.seats was changed through a reference from before");
        assertThat(Sql.value("select concat_ws('|', text, sold, review ->> 'stars') from shoe where id = 1"))
                .isEqualTo("Held|1|2");
    }

    @Test
    void anOrderedListThatHibernateWouldCorruptIsRefused() {
        Sql.execute("insert into recipe (id) values (1);"
                + " insert into step (id, recipe_id, place) select n, 1, n - 1 from generate_series(1, 3) n;"
                + " insert into step (id, owner_id, rank) select n, 1, n - 4 from generate_series(4, 6) n");

        assertThatThrownBy(() -> await(change(Recipe.class, 1, NO_RIVAL, recipe -> recipe.steps.remove(1), "steps")))
                .hasMessageContaining("Recipe.steps were moved or replaced");
        assertThatThrownBy(() -> await(change(Recipe.class, 1, NO_RIVAL, recipe -> recipe.owned.remove(0), "owned")))
                .hasMessageContaining("Recipe.owned were moved or replaced");
        await(change(Recipe.class, 1, NO_RIVAL, recipe -> recipe.steps.remove(2), "steps"));
        await(change(Recipe.class, 1, NO_RIVAL, recipe -> recipe.owned.remove(1), "owned"));

        assertThat(Sql.column("select concat_ws('|', id, recipe_id, place, owner_id, rank) from step order by id"))
                .containsExactly("1|1|0", "2|1|1", "3", "4|1|0", "6|1|1");
    }

    @Test
    void whatCannotBeSavedIsRefused() {
        assertThatThrownBy(() -> await(change(Rate.class, 1, NO_RIVAL, rate -> rate.percent++)))
                .hasMessage("Rate.percent was changed, but it cannot be saved: the entity is immutable.");
        assertThatThrownBy(() -> await(change(Shoe.class, 1, NO_RIVAL, shoe -> shoe.origin = "There")))
                .hasMessageStartingWith("Shoe.origin was changed, but it cannot be saved");
        assertThatThrownBy(() -> await(change(Shoe.class, 1, NO_RIVAL, shoe -> shoe.pairs++)))
                .hasMessageStartingWith("Shoe.pairs was changed, but it cannot be saved");
        assertThatThrownBy(() -> await(change(Shoe.class, 1, NO_RIVAL, shoe -> shoe.brandId = 3L)))
                .hasMessageStartingWith("Shoe.brandId was changed, but it cannot be saved");
        assertThatThrownBy(() -> await(change(Profile.class, 1, NO_RIVAL, profile -> profile.motto = "Back")))
                .hasMessageContaining("@SecondaryRow(optional = false)");
    }

    @Test
    void whatCanBeSavedBesideItIsNot() {
        await(run(session -> session.find(Shoe.class, 1L).invoke(shoe -> {
            shoe.brand = session.getReference(Brand.class, 3L);
            shoe.brandId = 3L;
        })));
        await(change(Profile.class, 1, NO_RIVAL, profile -> profile.name = "Bea"));

        assertThat(Sql.value("select brand_id from shoe where id = 1")).isEqualTo("3");
        assertThat(Sql.value("select name || motto from profile natural join profile_extra"))
                .isEqualTo("BeaOnwards");
    }

    @Test
    void aChangeToAChunkThatHasBeenDetachedIsRefused() {
        assertThatThrownBy(() -> await(run(session -> EntitySet.of(Shoe.class)
                        .chunks(1)
                        .collect()
                        .asList()
                        .invoke(chunks -> chunks.get(0).get(0).label.text = "Lost"))))
                .hasMessageStartingWith(
                        "Shoe.label.text was changed on an object that the bulk run had already detached");
    }
}
