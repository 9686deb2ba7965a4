package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Widget;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Size;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.stream.Collectors;

@RolesAllowed("support")
public class OrderDeskActions {

    @Action(description = "Corrects how far an order has come.")
    void changeStatus(@Selected Order order, @Input(widget = Widget.RADIO_HORIZONTAL) Order.Status status) {
        order.status = status;
    }

    @Initial(value = "status", actions = "changeStatus")
    Order.Status currentStatus(@Selected Order order) {
        return order.status;
    }

    @Action(description = "Gives an order to an employee.", successMessage = "Assigned to {employee}")
    void assign(
            @Selected Order order,
            @Input(widget = Widget.AUTOCOMPLETE) Employee employee,
            @Input(help = "At most three.") @Size(max = 3) Set<Order.Tag> tags) {
        order.assignee = employee;
        order.tags = tags.stream().sorted().map(Order.Tag::name).collect(Collectors.joining(","));
    }

    @Choices(value = "employee", actions = "assign")
    EntitySet<Employee> activeEmployees() {
        return EntitySet.of(Employee.class).where("active");
    }

    @Action(label = "Download the receipt", description = "Gives an order's receipt as a text file.")
    Download receipt(@Selected Order order) {
        String text = "Order " + order.id + "\nTotal: " + order.total + " EUR\nRefunded: " + order.refunded + " EUR\n";
        byte[] content = text.getBytes(StandardCharsets.UTF_8);
        return Download.of("receipt-" + order.id + ".txt", "text/plain; charset=UTF-8", content);
    }
}
