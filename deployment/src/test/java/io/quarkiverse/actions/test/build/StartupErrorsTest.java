package io.quarkiverse.actions.test.build;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Wrap;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDate;
import java.util.EnumSet;
import org.hibernate.annotations.ValueGenerationType;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.generator.BeforeExecutionGenerator;
import org.hibernate.generator.EventType;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StartupErrorsTest {

    private static final String MAPPING = """
            <entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.2">
              <entity class="io.quarkiverse.actions.test.build.StartupErrorsTest$Memo" name="Memo">
                <attributes>
                  <basic name="author"><column insertable="false" updatable="false"/></basic>
                  <transient name="scratch"/>
                </attributes>
              </entity>
            </entity-mappings>
            """;

    @RegisterExtension
    static final QuarkusUnitTest APP = application()
            .withApplicationRoot(jar -> jar.addAsResource(new StringAsset(MAPPING), "META-INF/orm.xml"))
            .assertException(failure -> assertThat(failure)
                    .hasStackTraceContaining(
                            "[unknown-name] Wrapped#rules: a stage needs 'cod', which wrapped.act does not know. Did you mean 'code'?")
                    .hasStackTraceContaining(
                            "[bad-default] Defaulted#act(day): the default 'tomorrow' does not fit the input. Must be a date")
                    .hasStackTraceContaining(
                            "[bad-attribute-path] Memos#edit(memo): Hibernate would not save 'author', because it is not updatable;"
                                    + " Hibernate would not save 'scratch', because it is not mapped;"
                                    + " Hibernate would not save 'editor', because its value is generated.")
                    .hasStackTraceContaining(
                            "[bad-attribute-path] Memos#create(memo): Hibernate would not save 'author', because it is not insertable;"
                                    + " Hibernate would not save 'editor', because its value is generated."));

    @ValueGenerationType(generatedBy = EditorGenerator.class)
    @Retention(RetentionPolicy.RUNTIME)
    public @interface CurrentEditor {}

    public static class EditorGenerator implements BeforeExecutionGenerator {
        private static final long serialVersionUID = 1L;

        @Override
        public Object generate(SharedSessionContractImplementor session, Object owner, Object value, EventType event) {
            return "system";
        }

        @Override
        public EnumSet<EventType> getEventTypes() {
            return EnumSet.of(EventType.INSERT, EventType.UPDATE);
        }
    }

    @Entity(name = "Memo")
    public static class Memo {
        @Id
        public Long id;

        public String text;
        public String author;
        public String scratch;

        @CurrentEditor
        public String editor;
    }

    public static class Memos {
        @Action(expose = {})
        void edit(@Edited({"text", "author", "scratch", "editor"}) Memo memo) {}

        @Action(expose = {})
        void create(@Created({"id", "text", "author", "editor"}) Memo memo) {}
    }

    public static class Wrapped {

        @Action(expose = {})
        void act(String code) {}

        @Wrap
        Stages rules() {
            return Stages.none().validate(Arg.of("cod"));
        }
    }

    public static class Defaulted {

        @Action(expose = {})
        void act(@Input(defaultValue = "tomorrow") LocalDate day) {}
    }

    @Test
    void whatOnlyStartUpCanCheckStopsIt() {
        Assertions.fail("The application should not have started");
    }
}
