package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.is;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Computed;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Segment;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Lists and titles of an entity that refers to itself, and whose subclass has a table of its own. */
@RunsIn(AdminApplication.class)
class StaffListsTest {
    @Embeddable
    public static class Skill {
        public String topic;
        public Short grade;
    }

    @Entity(name = "Staffer")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Staffer {
        @Id
        public Long id;

        public String name;
        public boolean hidden;
        public Double rating;
        public BigDecimal salary;
        public Duration notice;
        public LocalTime starts;
        public LocalDate hired;
        public Instant seen;
        public UUID badge;

        @ManyToOne(fetch = FetchType.LAZY)
        public Staffer boss;

        @OneToMany(mappedBy = "boss")
        public List<Staffer> reports;

        @ElementCollection
        @CollectionTable(name = "staffer_skills", joinColumns = @JoinColumn(name = "staffer_id"))
        public Set<Skill> skills;
    }

    @Entity(name = "StaffDriver")
    public static class Driver extends Staffer {
        public String licence;
    }

    @Admin(
            entity = Staffer.class,
            title = "{name} under {boss.name}",
            columns = {"id", "boss.name", "reports", "skills.topic", "superior"},
            fetch = "boss",
            search = {"name", "reports.reports.name", "skills.topic", "skills.grade", "badge"},
            filters = {
                "id",
                "boss",
                "boss.boss.name",
                "reports",
                "reports.name",
                "skills.topic",
                "skills.grade",
                "rating",
                "salary",
                "notice",
                "starts",
                "hired",
                "seen",
                "badge"
            },
            sort = "-boss.name, rating")
    @RolesAllowed("biller")
    public static class StafferAdmin {
        @RowScope
        EntitySet<Staffer> known(SecurityIdentity identity) {
            EntitySet<Staffer> all = EntitySet.of(Staffer.class);
            return identity.hasRole("controller") ? all : all.where("not hidden");
        }

        @Segment
        EntitySet<Staffer> leaders() {
            return EntitySet.of(Staffer.class).related("boss", Staffer.class);
        }

        @Computed
        Staffer superior(Staffer staffer) {
            return staffer.boss;
        }

        @Action
        void greet(@Selected Staffer staffer) {
            LOG.add(staffer.name);
        }

        @Action(preview = true)
        void move(@Edited("boss") Staffer staffer) {}

        @Choices(value = "boss", actions = "move")
        Uni<List<Staffer>> bosses() {
            return Panache.getSession()
                    .chain(session -> session.createSelectionQuery("from Staffer where id = 3", Staffer.class)
                            .getResultList());
        }

        @Action(group = "staffer", successMessage = "Thanked {newest}")
        void thank(@Derived Staffer newest) {}

        @Derive
        Uni<Staffer> newest() {
            return Panache.getSession().chain(session -> session.find(Staffer.class, 4L));
        }
    }

    @Admin(
            entity = Driver.class,
            columns = {"id", "licence", "reports"},
            search = {"name", "licence", "skills.topic"},
            filters = {"licence", "boss", "reports", "skills.topic"},
            sort = "-licence")
    @RolesAllowed("biller")
    public static class DriverAdmin {}

    /** Ada leads Ben and Cy, and Ben leads the driver Di and the hidden Ed. */
    @BeforeEach
    void fill() {
        LOG.clear();
        Sql.execute("""
                truncate staffer cascade;
                insert into staffer (id, name, hidden, boss_id, rating, starts, badge) values
                    (1, 'Ada', false, null, 1.5, '08:00', '00000000-0000-0000-0000-00000000000a'), (2, 'Ben', false, 1, null, '09:30', null),
                    (3, 'Cy', false, 1, 4, null, null), (4, 'Di', false, 2, null, null, null), (5, 'Ed', true, 2, null, null, null);
                insert into staffdriver (id, licence) values (2, null), (4, 'C1');
                insert into staffer_skills (staffer_id, topic, grade) values (2, 'tax', 7), (2, 'law', 2), (4, 'law', 9)""");
    }

    private static String ids(String path) {
        Screen list = open("biller", "/admin/" + path);
        assertThat(list.status()).as(path).isEqualTo(200);
        return list.text("tbody td:nth-child(2)");
    }

    @Test
    void pathsLeadThroughTheEntityItselfAndThroughEmbeddedMembers() {
        """
        staffer | 4 3 2 1
        staffer?boss=1&boss=_none | 3 2 1
        staffer?boss.boss.name=Ada | 4
        staffer?reports=_none | 4 3
        staffer?reports=5 |
        staffer?reports.name=Di&reports.name=Ed | 2
        staffer?skills.topic=law&skills.grade.from=8 | 4
        staffer?skills.topic=_none | 3 1
        staffer?rating.from=1.5&rating.to=3 | 1
        staffer?starts.from=09:00 | 2
        staffer?badge=00000000-0000-0000-0000-00000000000A | 1
        staffer?q=di | 4 1
        staffer?q=ed |
        staffer?q=7 | 2
        staffer?_segment=leaders | 2 1
        staffer?_segment=leaders&reports=4&q=law | 2
        staff-driver | 4 2
        staff-driver?licence=_none | 2
        staff-driver?reports=_any&boss=1&skills.topic=tax | 2
        staff-driver?q=law+c1 | 4
        """.lines()
                .map(line -> line.split("\\|", -1))
                .forEach(row -> assertThat(ids(row[0].strip())).as(row[0]).isEqualTo(row[1].strip()));
    }

    @Test
    void selectAllTakesTheRowsThatTheListShows() {
        open("biller", "/admin/staffer?_segment=leaders&skills.topic=law&skills.topic=tax")
                .fill("_all", "true")
                .press("Greet")
                .enter();
        open("biller", "/admin/staff-driver?reports=_none")
                .fill("_all", "true")
                .press("Greet")
                .enter();
        assertThat(LOG).containsExactly("Ben", "Di");
    }

    @Test
    @Tag("slow")
    void noValueOfAFilterIsAFault() {
        List<String> faults = new ArrayList<>();
        for (String filter : List.of(
                "id",
                "boss",
                "reports",
                "skills.topic",
                "skills.grade.to",
                "rating.from",
                "salary",
                "salary.to",
                "notice",
                "notice.from",
                "starts.to",
                "hired",
                "hired.to",
                "seen",
                "seen.to",
                "badge")) {
            for (String value : List.of(
                    "NaN",
                    "1e999999",
                    "1e-999999",
                    "99999999999999999999",
                    "40000",
                    "+999999999-12-31",
                    "9999-12-31",
                    "0000-01-01",
                    "-5000-01-01",
                    "PT2562047788015215H",
                    "24:00",
                    "'",
                    "\\")) {
                String query = filter + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8);
                if (!List.of(200, 400)
                        .contains(as("biller")
                                .urlEncodingEnabled(false)
                                .get("/admin/staffer?" + query)
                                .statusCode())) {
                    faults.add(query);
                }
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void aComputedColumnNamesAnObjectByItsTitle() {
        assertThat(open("biller", "/admin/staffer?id=4").text("tbody td:nth-child(6)"))
                .isEqualTo("Ben under Ada");
    }

    @Test
    void aPickerNamesTheApplicationsOwnChoicesAndTheStoredValue() {
        assertThat(open("controller", "/admin/actions/staffer/move/4").texts("[name=boss] option"))
                .contains("Ben under Ada", "Cy under Ada");
    }

    @Test
    void aMessageNamesADerivedObject() {
        post("biller", "staffer/thank", "{}").body("message", is("Thanked Di under Ben"));
    }

    @Test
    void aPreviewNamesTheObjectAndBothValues() {
        String preview = post("biller", "staffer/move/4?preview=true", "{'boss': 3}")
                .extract()
                .asString();
        assertThat(preview).contains("Di under Ben", "Ben under Ada", "Cy under Ada");
    }

    @Test
    void aConflictNamesTheValueThatSomeoneElseChose() {
        Screen form = open("biller", "/admin/actions/staffer/move/4");
        Sql.execute(
                "update staffer set boss_id = 3 where id = 5; update staffer set boss_id = 5 where id = 4; update staffer set hidden = false");
        assertThat(form.fill("boss", "3").enter().text(".invalid-feedback")).contains("Ed under Cy");
    }

    @Test
    void aRunsPageNamesTheObjectsThatTheCallerCanStillSee() {
        String run =
                post("biller", "staffer/greet", "{'keys': [3, 4]}").extract().path("run");
        assertThat(open("biller", "/admin/runs/" + run).texts("main a")).contains("Cy under Ada", "Di under Ben");
        Sql.execute("update staffer set hidden = true, name = 'Secret' where id = 3");
        assertThat(open("biller", "/admin/runs/" + run).texts("main a")).contains("Staffer 3", "Di under Ben");
    }
}
