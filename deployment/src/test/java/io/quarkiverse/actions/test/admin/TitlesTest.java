package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.is;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(
        value = AdminApplication.class,
        with = {Billing.class, BillingAdmins.class})
class TitlesTest {
    @BeforeEach
    void fill() {
        Billing.fill();
    }

    @Test
    void aTitleNamesItsObjectOnEveryPage() {
        assertThat(open("biller", "/admin/bill/1").text("h1")).isEqualTo("Bill A-1 for Anna Müller");
        assertThat(open("biller", "/admin/bill/3").text("h1")).isEqualTo("Bill A-3 for");
        assertThat(open("biller", "/admin/bill-payment").texts("tbody td:nth-child(3)"))
                .containsOnly("Bill A-1 for Anna Müller");
        Screen form = open("biller", "/admin/actions/bill/reassign/2");
        assertThat(form.text("#subject")).isEqualTo("Bill A-2 for Bo Ek");
        assertThat(form.texts("[name=client] option")).contains("Anna Müller", "Bo Ek");
    }

    @Test
    void aTitleNamesItsObjectInMessagesProblemsAndResults() {
        post("biller", "bill/reassign/2", "{'client': 1}")
                .body("message", is("Reassign: done for Bill A-2 for Anna Müller."));
        post("biller", "bill/reassign/1", "{'client': 3}").body("errors[0].label", is("Bill A-1 for Anna Müller"));
        post("biller", "bill/find-payment", "{'id': 1}").body("result.payment.label", is("5 on A-1"));
        post("biller", "bill/find-payment", "{'id': 2}").body("result.payment.label", is("Visa of Bo Ek"));
    }

    @Test
    void titlesCostNoQueryForEachRow() {
        int few = Logged.statements(() -> open("biller", "/admin/bill-payment")).size();
        Sql.execute(
                "insert into billpayment (dtype, id, bill_id, amount) values ('BillPayment', 8, 2, 1), ('BillPayment', 9, 3, 1)");
        assertThat(Logged.statements(() -> open("biller", "/admin/bill-payment")))
                .hasSize(few);
    }

    @Test
    void aStepThatTheNextRepeatsIsLeftOutOfALabel() {
        assertThat(open("controller", "/admin/bill-client").texts("thead th"))
                .containsExactly("First name", "Last name");
    }

    @Test
    void anEmbeddedIdHasDefaultColumns() {
        Screen list = open("biller", "/admin/bill-share?sort=-id.position");
        assertThat(list.texts("thead th")).containsExactly("Bill id", "Id position", "Bill", "Percent");
        assertThat(list.texts("tbody tr:first-child td")).containsExactly("1", "2", "Bill A-1 for Anna Müller", "40");
        assertThat(open("biller", "/admin/bill-share?q=2").texts("tbody tr")).hasSize(2);
    }
}
