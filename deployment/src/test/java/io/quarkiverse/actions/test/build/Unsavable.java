package io.quarkiverse.actions.test.build;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Branch;
import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinColumns;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import java.time.Instant;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JoinFormula;
import org.hibernate.annotations.NaturalId;
import org.hibernate.annotations.Subselect;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.generator.EventType;

/** Changes that Hibernate would not save. */
final class Unsavable {
    static final String EXPECTED = """
            [bad-attribute-path] Changing#edit(sheet): 'doubled' cannot be set from a form. Hibernate would not save it, because of its @Formula.
            [bad-attribute-path] Changing#edit(sheet): 'computed' cannot be set from a form. Hibernate would not save it, because of its @JoinFormula.
            [bad-attribute-path] Changing#edit(sheet): 'account' cannot be set from a form. Hibernate would not save it, because of its @MapsId.
            [bad-attribute-path] Changing#edit(sheet): 'code' cannot be set from a form. Hibernate would not save it, because of its @NaturalId.
            [bad-attribute-path] Changing#edit(sheet): 'stamp' cannot be set from a form. Hibernate would not save it, because of its @Generated.
            [bad-attribute-path] Changing#edit(sheet): 'touched' cannot be set from a form. Hibernate would not save it, because of its @UpdateTimestamp.
            [bad-attribute-path] Changing#edit(sheet): 'sealed' cannot be set from a form. Hibernate would not save it, because of its @Immutable.
            [bad-attribute-path] Changing#edit(sheet): 'origin' cannot be set from a form. Hibernate would not save it, because its column is not updatable.
            [bad-attribute-path] Changing#edit(sheet): 'author' cannot be set from a form. Hibernate would not save it, because its column is not updatable.
            [bad-attribute-path] Changing#create(sheet): 'serial' cannot be set from a form. Hibernate would not save it, because of its @Generated.
            [bad-attribute-path] Changing#rename(bean): 'name' cannot be set from a form. Hibernate would not save it, because its column is not updatable.
            [misplaced] Changing#amend(entry): Hibernate would not save this change to LateEntry, because it is @Immutable.
            [misplaced] Changing#drop(total): Hibernate would not save this change to Total, because it is a @Subselect.
            """;

    private Unsavable() {}

    @MappedSuperclass
    public static class Authored {
        public String author;
    }

    @Entity(name = "Sheet")
    @AttributeOverride(name = "author", column = @Column(updatable = false))
    public static class Sheet extends Authored {
        @Id
        public Long id;

        @MapsId
        @OneToOne
        public Account account;

        @Formula("id * 2")
        public Long doubled;

        @ManyToOne
        @JoinFormula("lower(code)")
        public Branch computed;

        @NaturalId
        public String code;

        @Generated(event = EventType.UPDATE)
        public String stamp;

        @Generated
        public Integer serial;

        @UpdateTimestamp
        public Instant touched;

        @Immutable
        public String sealed;

        @ManyToOne
        @JoinColumns(@JoinColumn(name = "origin", updatable = false))
        public Branch origin;
    }

    @Entity(name = "Bean")
    public static class Bean {
        private Long id;
        private String name;

        @Id
        public Long getId() {
            return id;
        }

        public void setId(Long id) {
            this.id = id;
        }

        @Column(updatable = false)
        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }
    }

    @Entity(name = "Posting")
    @Immutable
    public static class Posting {
        @Id
        public Long id;

        public String text;
    }

    @Entity(name = "LateEntry")
    public static class LateEntry extends Posting {}

    @Entity(name = "Total")
    @Subselect("select 1 as id")
    public static class Total {
        @Id
        public Long id;
    }

    @RolesAllowed("teller")
    static class Changing {
        @Action
        void edit(
                @Edited({
                            "doubled",
                            "computed",
                            "account",
                            "code",
                            "stamp",
                            "touched",
                            "sealed",
                            "origin",
                            "author",
                            "serial"
                        })
                        Sheet sheet) {}

        @Action
        void create(@Created({"account", "code", "stamp", "sealed", "origin", "author", "serial"}) Sheet sheet) {}

        @Action
        void rename(@Edited("name") Bean bean) {}

        @Action
        void amend(@Edited("text") LateEntry entry) {}

        @Action
        void drop(@Deleted Total total) {}
    }
}
