package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import io.restassured.response.ValidatableResponse;
import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Keeper 1 is active. 2 and 3 are retired, and so no choice. 4 and 5 are outside the scope of their admin. */
@RunsIn(DefaultApplication.class)
class KeptChoicesTest {

    @Entity(name = "KeptKeeper")
    public static class Keeper {
        @Id
        public Long id;

        public boolean active;
        public boolean visible;
    }

    @Entity(name = "KeptAnimal")
    public static class Animal {
        @Id
        public Long id;

        public String name;
        public String house;
        public String cage;
        public String diet;

        @ManyToOne(fetch = FetchType.LAZY)
        public Keeper keeper;
    }

    @Admin(entity = Keeper.class)
    @RolesAllowed("teller")
    public static class KeeperAdmin {
        @RowScope
        EntitySet<Keeper> visible() {
            return EntitySet.of(Keeper.class).where("visible");
        }
    }

    @RolesAllowed("teller")
    public static class AnimalActions {
        @Action
        void edit(@Edited({"name", "house", "cage", "diet", "keeper"}) Animal animal) {}

        @Choices("keeper")
        EntitySet<Keeper> activeKeepers() {
            return EntitySet.of(Keeper.class).where("active");
        }

        @Choices("cage")
        List<String> cagesOf(String house) {
            return List.of(house + " 1", house + " 2");
        }

        @Customize
        void diets(FormSpec form) {
            form.field("diet").choices(List.of("Hay", "Fish"));
        }
    }

    @BeforeEach
    void fill() {
        Sql.execute("truncate KeptAnimal, KeptKeeper cascade;"
                + " insert into KeptKeeper (id, active, visible) values (1, true, true), (2, false, true), (3, false, true), (4, true, false), (5, true, false);"
                + " insert into KeptAnimal (id, name, house, cage, diet, keeper_id)"
                + " values (1, 'Rex', 'East', 'East 9', 'Cake', 2), (2, 'Tom', 'East', 'East 1', 'Hay', 4)");
    }

    private static ValidatableResponse edit(int animal, String json) {
        return post("north", "kept-animal/edit/" + animal, json);
    }

    private static List<String> animals() {
        return Sql.column("select concat_ws(',', name, cage, diet, keeper_id) from KeptAnimal order by id");
    }

    @Test
    void aStoredValueStaysValidWhetherItIsLeftOutOrSentAgain() {
        edit(1, "{'name': 'A'}").statusCode(200);
        edit(2, "{'name': 'B'}").statusCode(200);
        edit(1, "{'name': 'C', 'house': 'East', 'cage': 'East 9', 'diet': 'Cake', 'keeper': 2}")
                .statusCode(200);
        edit(2, "{'name': 'D', 'keeper': '4'}").statusCode(200);

        assertThat(animals()).containsExactly("C,East 9,Cake,2", "D,East 1,Hay,4");
    }

    @Test
    void aPageKeepsIt() {
        for (int animal = 1; animal <= 2; animal++) {
            Screen.open("north", "/admin/actions/kept-animal/edit/" + animal)
                    .fill("name", "New")
                    .enter();
        }

        assertThat(animals()).containsExactly("New,East 9,Cake,2", "New,East 1,Hay,4");
    }

    @Test
    void anyOtherValueMustBeAChoice() {
        edit(1, "{'cage': 'East 8', 'diet': 'Pie', 'keeper': 3}")
                .statusCode(422)
                .body("errors.field.sort()", contains("cage", "diet", "keeper"));
        edit(1, "{'keeper': 4}").statusCode(422).body("errors.code", contains("not-a-choice"));
        edit(2, "{'keeper': 5}").statusCode(422).body("errors.code", contains("not-a-choice"));
        edit(2, "{'keeper': 2}").statusCode(422).body("errors.code", contains("not-a-choice"));
    }

    @Test
    void itIsCheckedOnceAnInputChangesThatItsChoicesDependOn() {
        edit(2, "{'house': 'West'}").statusCode(422).body("errors.field", contains("cage"));
        edit(2, "{'house': 'West', 'cage': 'West 1'}").statusCode(200);
    }
}
