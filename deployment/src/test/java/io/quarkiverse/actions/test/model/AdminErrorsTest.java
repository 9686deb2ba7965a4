package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Segment;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import org.junit.jupiter.api.Test;

class AdminErrorsTest {
    @Entity
    static class Member {
        @Id
        Long id;

        String name;
        String password;

        @ManyToOne
        Member sponsor;

        @OneToMany(mappedBy = "sponsor")
        List<Member> sponsored;
    }

    @Admin(entity = Member.class, title = "{password} {sponsored} {sponsor} {nmae} { id }")
    @PermitAll
    static class BadTitle {}

    @Admin(
            entity = Member.class,
            columns = {"name", "sponsored.password"},
            filters = {"sponsor.password", "sponsored.nmae"},
            search = "sponsored",
            sort = "sponsored.name, -nmae",
            labels = {"name", "nam = Called"})
    @PermitAll
    static class BadPaths {}

    @Admin(entity = Member.class)
    @PermitAll
    static class BadSegments {
        @Segment
        List<Member> listed() {
            return List.of();
        }

        @Segment
        @RolesAllowed("manager")
        EntitySet<Member> guarded(String unknown) {
            return EntitySet.of(Member.class);
        }
    }

    static class NoAdmin {
        @Segment
        EntitySet<Member> stray() {
            return EntitySet.of(Member.class);
        }
    }

    @Admin(
            entity = Member.class,
            title = "{name} of {sponsor.name}",
            search = {"sponsored.password", "sponsored.name"},
            sort = "-password, sponsor")
    @PermitAll
    static class Members {}

    @Embeddable
    record Room(int floor, String doorPassword) {}

    @Embeddable
    record Site(String city, Room room, String apiToken) {}

    @Entity
    static class Club {
        @Id
        Long id;

        Site site;
    }

    @Admin(
            entity = Club.class,
            columns = "site.room",
            details = {"site", "site.apiToken"},
            labels = "site.city = Town")
    @PermitAll
    static class Clubs {}

    @Test
    void anEmbeddedObjectStandsForItsPartsButNotForSecrets() {
        AdminModel clubs =
                BuiltModel.of(Clubs.class, Club.class, Site.class, Room.class).admin();
        assertThat(clubs.columns()).extracting(ColumnModel::name).containsExactly("site.room.floor");
        assertThat(clubs.details())
                .extracting(ColumnModel::name)
                .containsExactly("site.city", "site.room.floor", "site.apiToken");
        assertThat(clubs.details().get(0).label()).isEqualTo("Town");
    }

    private static void assertErrors(Class<?> admin, String... parts) {
        List<String> errors = BuiltModel.of(admin, Member.class).errors();
        assertThat(errors).hasSameSizeAs(parts);
        assertThat(String.join("\n", errors)).contains(parts);
    }

    @Test
    void aTitleShowsSingleValuesThatAreNoPasswordAndDoNotLeadBack() {
        assertErrors(
                BadTitle.class,
                "'password', which is a password",
                "'sponsored', which is several values",
                "'sponsor', which is an object whose title leads back",
                "Did you mean 'name'?",
                "a brace that is no placeholder");
    }

    @Test
    void eachWrongPathOrLabelIsNamed() {
        assertErrors(
                BadPaths.class,
                "'sponsored.password' cannot be shown",
                "'sponsor.password' cannot be filtered by",
                "Did you mean 'sponsored.name'?",
                "as in 'sponsored.id'",
                "'sponsored.name' cannot be sorted by",
                "'nmae' is no column to sort by",
                "'name' is not one label for one name",
                "'nam' has a label");
    }

    @Test
    void aSegmentIsASetInAnAdminThatEveryoneThereSees() {
        assertErrors(
                BadSegments.class,
                "is an EntitySet<Member>, not List<Member>",
                "everyone who may see an admin sees its segments",
                "a segment knows no value 'unknown'");
        assertErrors(NoAdmin.class, "Move it to the @Admin class");
    }

    @Test
    void aTitleGivesDefaultsAndPasswordsAreNeitherSearchedNorSortedBy() {
        AdminModel members = BuiltModel.of(Members.class, Member.class).admin();
        assertThat(members.columns()).extracting(ColumnModel::name).containsExactly("id", "name", "sponsor");
        assertThat(members.search()).containsExactly("sponsored.name");
        assertThat(members.sorting().initial()).containsExactly("sponsor");
        assertThat(members.sorting().paths().get("sponsor")).containsExactly("sponsor.name", "sponsor.sponsor.name");
    }
}
