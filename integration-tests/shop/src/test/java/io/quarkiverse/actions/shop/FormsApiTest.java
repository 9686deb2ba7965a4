package io.quarkiverse.actions.shop;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.startsWith;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkus.mailer.Mail;
import io.quarkus.mailer.MockMailbox;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FormsApiTest {

    private static final byte[] PDF = "%PDF-1.7 invoice".getBytes(StandardCharsets.UTF_8);

    @Inject
    MockMailbox mailbox;

    private static RequestSpecification as(String login) {
        return given().auth().preemptive().basic(login, login);
    }

    private static ValidatableResponse post(String login, String path, Map<String, ?> body) {
        return as(login)
                .contentType("application/json")
                .body(body)
                .post("/api/actions/" + path)
                .then();
    }

    private static ValidatableResponse mail(int customer, String fileName, String query) {
        return as("support")
                .multiPart("subject", "Your invoice")
                .multiPart("message", "It is attached.")
                .multiPart("attachment", fileName, PDF, "application/pdf")
                .post("/api/actions/customer/mail/" + customer + query)
                .then();
    }

    @Test
    void aPasswordResetNeedsNoInput() {
        post("support", "customer/reset-password/21", Map.of()).statusCode(200);
        assertThat(Sql.column("select id from customer where mustresetpassword and id in (21, 22)"))
                .containsExactly("21");
    }

    @Test
    void aStatusIsChangedAndItsInitialValueIsNoDefault() {
        post("support", "order/change-status/141", Map.of()).statusCode(422).body("errors.code", contains("required"));
        post("support", "order/change-status/141", Map.of("status", "shipped")).statusCode(200);
        assertThat(Sql.value("select status from orders where id = 141")).isEqualTo("SHIPPED");
    }

    @Test
    void aDeepDiscountNeedsAReason() {
        String path = "product/set-discount/P-2401";
        post("support", path, Map.of("percent", 10, "until", "2999-01-31")).statusCode(403);
        post("manager", path, Map.of("percent", 10, "until", "2001-01-31"))
                .statusCode(422)
                .body("errors.field", contains("until"));
        post("manager", path, Map.of("percent", 10, "until", "2999-01-31")).statusCode(200);
        post("manager", path, Map.of("percent", 50, "until", "2999-01-31"))
                .statusCode(422)
                .body("errors.field", contains("reason"));
        post("manager", path, Map.of("percent", 50, "until", "2999-01-31", "reason", "Clearance"))
                .statusCode(200);
        assertThat(Sql.value("select discountpercent || ' ' || discountuntil from product where sku = 'P-2401'"))
                .isEqualTo("50 2999-01-31");
    }

    @Test
    void anOrderGoesToAnActiveEmployeeWithAtMostThreeTags() {
        String path = "order/assign/142";
        post("support", path, Map.of("employee", 10)).statusCode(422).body("errors.code", contains("not-a-choice"));
        post("support", path, Map.of("employee", 121, "tags", List.of("URGENT", "FRAGILE", "GIFT", "BULKY")))
                .statusCode(422)
                .body("errors.field", contains("tags"));
        post("support", path, Map.of("employee", 121, "tags", List.of("GIFT", "URGENT")))
                .statusCode(200);
        assertThat(Sql.value("select assignee_id || ' ' || tags from orders where id = 142"))
                .isEqualTo("121 URGENT,GIFT");
    }

    @Test
    void priceTiersAreReplaced() {
        String path = "product/set-price-tiers/P-2402";
        String prices = "select price from pricetier where product_sku = 'P-2402' order by quantity";
        Map<String, Integer> ten = Map.of("quantity", 10, "price", 9);
        Map<String, Integer> fifty = Map.of("quantity", 50, "price", 8);
        post("manager", path, Map.of("tiers", List.of(ten, ten)))
                .statusCode(422)
                .body("errors.field", contains("tiers[1].quantity"));
        post("manager", path, Map.of("tiers", List.of(ten, fifty))).statusCode(200);
        assertThat(Sql.column(prices)).containsExactly("9.00", "8.00");
        post("manager", path, Map.of("tiers", List.of(fifty))).statusCode(200);
        assertThat(Sql.column(prices)).containsExactly("8.00");
    }

    @Test
    void aMailCarriesItsAttachment() {
        mail(23, "invoice.pdf", "").statusCode(200).body("done", equalTo(1));
        List<Mail> sent = mailbox.getMailsSentTo(Sql.value("select email from customer where id = 23"));
        assertThat(sent).hasSize(1);
        assertThat(sent.get(0).getSubject()).isEqualTo("Your invoice");
        assertThat(sent.get(0).getAttachments()).hasSize(1);
        assertThat(sent.get(0).getAttachments().get(0).getName()).isEqualTo("invoice.pdf");
    }

    @Test
    void noMailLeavesForARefusalOrADryRun() {
        mail(24, "invoice.exe", "").statusCode(422).body("errors.field", contains("attachment"));
        mail(24, "invoice.pdf", "?dry-run=true").statusCode(200);
        assertThat(mailbox.getMailsSentTo(Sql.value("select email from customer where id = 24")))
                .isNullOrEmpty();
    }

    @Test
    void aReceiptIsADownload() {
        post("support", "order/receipt/143", Map.of())
                .statusCode(200)
                .header("Content-Disposition", startsWith("attachment; filename=\"receipt-143.txt\""))
                .body(startsWith("Order 143\nTotal: "));
    }
}
