package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.deployment.discover.ColumnType.Ability;
import io.quarkiverse.actions.deployment.discover.ColumnTypes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.test.types.Specimen;
import io.quarkiverse.actions.test.types.TypeTable;
import io.quarkiverse.actions.test.types.Values;
import io.quarkus.deployment.index.IndexWrapper;
import io.quarkus.deployment.index.PersistentClassIndex;
import io.quarkus.security.Authenticated;
import io.vertx.core.json.JsonObject;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.Index;
import org.junit.jupiter.api.Test;

/** What the build refuses for a type, which is each "no" in the table of {@code docs/types.md}. */
class TypeRefusalsTest {

    @Test
    void theBuildAllowsExactlyWhatTheTableSays() throws IOException {
        Index index = Index.of(Specimen.class, Values.MoneyConverter.class);
        ColumnTypes columns = new ColumnTypes(
                new TypeIndex(new IndexWrapper(index, getClass().getClassLoader(), new PersistentClassIndex())),
                Set.of());

        assertSoftly(softly -> TypeTable.samples()
                .forEach(sample -> softly.assertThat(columns.at(ClassType.create(Specimen.class), sample.attribute())
                                .orElseThrow()
                                .abilities())
                        .as(sample.attribute())
                        .containsExactlyInAnyOrderElementsOf(sample.abilities().stream()
                                .map(heading -> Ability.valueOf(heading.toUpperCase(Locale.ROOT)))
                                .toList())));
    }

    @Entity
    static class Odd {
        @Id
        Long id;

        Values.Opaque opaque;
        Instant[] moments;
        InetAddress address;

        @Lob
        byte[] scan;

        @JdbcTypeCode(SqlTypes.JSON)
        List<String> steps;

        @JdbcTypeCode(SqlTypes.JSON)
        JsonObject facts;
    }

    @Authenticated
    static class Editing {
        @Action
        void edit(@Edited({"opaque", "moments", "address", "scan", "steps", "facts"}) Odd odd) {}
    }

    @Test
    void anEditIsRefusedWithTheAttributeAndACure() {
        assertThat(BuiltModel.of(Editing.class).errors())
                .satisfiesExactlyInAnyOrder(
                        error -> assertThat(error).contains("'opaque'", "AttributeConverter", "FieldType"),
                        error -> assertThat(error)
                                .contains("'moments'", "AttributeConverter")
                                .doesNotContain("FieldType"),
                        error -> assertThat(error).contains("'address'", "SqlTypes.VARCHAR"),
                        error -> assertThat(error).contains("'scan'", "without @Lob"),
                        error -> assertThat(error).contains("'steps'", "only JSON objects"),
                        error -> assertThat(error).contains("'facts'", "Remove @JdbcTypeCode"));
    }

    @Authenticated
    @Admin(entity = Specimen.class, columns = "id", search = "photo", filters = "opaque", sort = "vertx")
    static class Asking {}

    @Test
    void aListIsRefusedWithTheAttributeAndACure() {
        assertThat(BuiltModel.of(Asking.class).errors())
                .anySatisfy(error -> assertThat(error).contains("'photo'", "@Formula"))
                .anySatisfy(error -> assertThat(error).contains("'vertx'", "@Formula"));
    }

    @Authenticated
    @Admin(entity = Specimen.class)
    static class Plain {}

    @Test
    void noNewTypeBecomesADefaultColumn() {
        assertThat(BuiltModel.of(Plain.class).admin().details())
                .extracting(column -> column.name())
                .containsExactly(
                        "id",
                        "tiny",
                        "small",
                        "huge",
                        "exact",
                        "rough",
                        "flag",
                        "answer",
                        "ordinal",
                        "rating",
                        "mood",
                        "localDay",
                        "local",
                        "moment",
                        "offsetted",
                        "zoned");
    }
}
