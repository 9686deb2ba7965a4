package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.form.Requests.page;
import static io.quarkiverse.actions.test.form.Requests.submit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.*;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkus.security.Authenticated;
import jakarta.validation.constraints.Positive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(value = DefaultApplication.class, with = Requests.class)
class InlinesTest {

    public record Line(Account account, @Positive int amount) {}

    public record Flag(@Input(defaultValue = "true") boolean on) {}

    @Authenticated
    public static class Rows {
        @Action
        void many(List<Line> lines) {
            LOG.add(lines.size() + " rows of "
                    + lines.stream().mapToInt(Line::amount).sum());
        }

        @Action
        void few(@Inline(style = Inline.Style.TABULAR, min = 1, max = 2, singular = "Payment") List<Line> lines) {
            many(lines);
        }

        @Action
        void flags(List<Flag> flags) {
            LOG.add(flags.toString());
        }

        @Choices(
                value = "lines.account",
                actions = {"many", "few"})
        EntitySet<Account> open() {
            return EntitySet.of(Account.class).where("frozen = false");
        }
    }

    @BeforeEach
    void fill() {
        reset();
        freeze(2);
    }

    private static String[] rows(int count) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(i -> Stream.of("lines[" + i + "].account", "1", "lines[" + i + "].amount", "2"))
                .toArray(String[]::new);
    }

    @Test
    void aThousandRowsWorkAndOneMoreNamesTheLimit() {
        submit("en", "rows/many", rows(1001)).statusCode(422).body(containsString("1000"));
        submit("en", "rows/many", rows(1000)).statusCode(303);
        assertThat(LOG).containsExactly("1000 rows of 2000");
    }

    @Test
    void theBoundsAndChoicesHoldOnEverySurface() {
        assertThat(page("north", "rows/few"))
                .contains("<table", "lines[0].amount", "Account 3")
                .doesNotContain("Account 2");
        submit("en", "rows/few", "lines[0].amount", "").statusCode(422);
        submit("en", "rows/few", rows(3)).statusCode(422);
        post("north", "rows/few", "{'lines':[]}").statusCode(422).body(containsString("too-few-rows"));
        post("north", "rows/few", "{'lines':[{'account':1,'amount':1},{'account':2,'amount':1}]}")
                .statusCode(422)
                .body(containsString("lines[1].account"));
        assertThat(LOG).isEmpty();
    }

    @Test
    void anErrorStaysWithItsRowWhenUntouchedRowsAreDropped() {
        String[] form = {
            "lines[0].amount", "", "lines[4].account", "1", "lines[4].amount", "-1", "_check", "lines[4].amount"
        };
        submit("en", "rows/many", form).body("errors.keySet()", contains("lines[4].amount"));
        assertThat(submit("en", "rows/many", Arrays.copyOf(form, 6))
                        .statusCode(422)
                        .extract()
                        .asString())
                .containsPattern("<input(?=[^>]*is-invalid)(?=[^>]*value=\"-1\")");
    }

    @Test
    void onlyARowThatIsNeitherPrefilledNorEditedIsDropped() {
        String[] form = {
            "flags[0]._row",
            "true",
            "flags[0].on",
            "true",
            "flags[1]._row",
            "",
            "flags[2]._row",
            "",
            "flags[2].on",
            "true",
            "_add",
            "flags"
        };
        submit("en", "rows/flags", Arrays.copyOf(form, 10)).statusCode(303);
        assertThat(LOG).containsExactly("[Flag[on=true], Flag[on=false]]");
        assertThat(submit("en", "rows/flags", form).extract().asString())
                .contains("name=\"flags[0]._row\" value=\"true\"", "name=\"flags[2]._row\" value=\"\"");
    }

    @Test
    void withoutScriptsButtonsAddAndRemoveRows() {
        assertThat(submit("en", "rows/many", "lines[0].amount", "77", "_add", "lines")
                        .statusCode(200)
                        .extract()
                        .asString())
                .contains("value=\"77\"", "lines[1].amount");
        assertThat(submit("en", "rows/many", "lines[0].amount", "77", "lines[1].amount", "88", "_remove", "lines[0]")
                        .extract()
                        .asString())
                .contains("value=\"88\"")
                .doesNotContain("value=\"77\"");
        assertThat(LOG).isEmpty();
    }
}
