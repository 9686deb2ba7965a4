package io.quarkiverse.actions.blocking;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** What an application has before it adds the extension. */
@ApplicationScoped
public class StockService {

    @Inject
    DataSource dataSource;

    @Transactional
    public void writeReceipt(String text) {
        persistReceipt(text);
    }

    @Transactional(Transactional.TxType.REQUIRES_NEW)
    public void writeReceiptAnew(String text) {
        persistReceipt(text);
    }

    @Transactional
    public void writeTwoReceipts(String text) {
        persistReceipt(text);
        writeReceiptAnew(text);
    }

    public void writeReceiptByHand(String text) {
        QuarkusTransaction.requiringNew().run(() -> persistReceipt(text));
    }

    public void writeReceiptInSteps(String text) {
        QuarkusTransaction.begin();
        persistReceipt(text);
        QuarkusTransaction.commit();
    }

    public void execute(String sql) {
        try (Connection connection = dataSource.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Transactional
    public long countReceipts() {
        return Receipt.count();
    }

    @Transactional
    public void restock(long id, int amount) {
        Fruit.<Fruit>findById(id).stock += amount;
    }

    private static void persistReceipt(String text) {
        Receipt receipt = new Receipt();
        receipt.text = text;
        receipt.persist();
    }
}
