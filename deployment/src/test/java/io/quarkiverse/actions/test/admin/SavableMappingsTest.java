package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.post;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkus.security.Authenticated;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.NaturalId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Mappings that resemble those which are refused, but that Hibernate does save. */
@RunsIn(DefaultApplication.class)
class SavableMappingsTest {
    /** Hibernate heeds {@code @Immutable} only on an entity. */
    @MappedSuperclass
    @Immutable
    public static class Described {
        public String text;
    }

    @Entity(name = "Profile")
    public static class Profile extends Described {
        @Id
        public Long id;

        @MapsId
        @OneToOne(fetch = FetchType.LAZY)
        public Account account;

        @NaturalId(mutable = true)
        public String handle;

        @Column(updatable = false)
        public String author;

        @Generated
        @ColumnDefault("7")
        public Integer rank;
    }

    @Embeddable
    public static class DeskId implements Serializable {
        private static final long serialVersionUID = 1L;

        public String branchCode;
        public Integer number;
    }

    @Entity(name = "Desk")
    public static class Desk {
        @EmbeddedId
        public DeskId id;

        @MapsId("branchCode")
        @ManyToOne(fetch = FetchType.LAZY)
        public Branch branch;
    }

    @Entity(name = "Receipt")
    @Immutable
    public static class Receipt {
        @Id
        public Long id;

        public String text;
    }

    @Authenticated
    public static class Changing {
        @Action
        void create(@Created({"account", "handle", "author"}) Profile profile) {}

        @Action
        void edit(@Edited({"text", "handle", "rank"}) Profile profile) {}

        @Action
        void issue(@Created({"id", "text"}) Receipt receipt) {}

        @Action
        void destroy(@Deleted Receipt receipt) {}

        @Action
        void open(@Created("branch") Desk desk) {
            desk.id = new DeskId();
            desk.id.branchCode = desk.branch.code;
            desk.id.number = 1;
        }
    }

    @BeforeEach
    void reset() {
        Bank.reset();
    }

    @Test
    void anAssociationThatGivesTheIdIsSavedWithANewObject() {
        post("north", "profile/create", "{'account':2,'handle':'a','author':'me'}")
                .statusCode(200);
        post("north", "profile/edit/2", "{'text':'new','handle':'b','rank':8}").statusCode(200);
        assertThat(Sql.column("select concat_ws('|', account_number, author, text, handle, rank) from profile"))
                .containsExactly("2|me|new|b|8");
        post("north", "desk/open", "{'branch':'south'}").statusCode(200);
        assertThat(Sql.column("select branch_code from desk")).containsExactly("south");
    }

    @Test
    void anImmutableObjectCanBeCreatedAndDeleted() {
        post("north", "receipt/issue", "{'id':1,'text':'paid'}").statusCode(200);
        assertThat(Sql.column("select text from receipt")).containsExactly("paid");
        post("north", "receipt/destroy/1", "{}").statusCode(200);
        assertThat(Sql.column("select text from receipt")).isEmpty();
    }
}
