insert into clerk (id, login, name, staff) values
  (1, 'manager', 'Shop manager', true),
  (2, 'support', 'Support desk', true),
  (3, 'newcomer', 'New manager', false);
insert into clerk (id, login, name, staff)
  select 3 + n, 'trainee' || n, 'Trainee ' || n, false from generate_series(1, 8) n;

insert into customer (id, name, email, mustResetPassword)
  select n, 'Customer ' || n, 'customer' || n || '@example.com', false from generate_series(1, 30) n;

-- Every fifth order is new, every fifth is shipped, and the rest are paid.
insert into orders (id, status, total, refunded, customer_id, placed)
  select n, case n % 5 when 4 then 'NEW' when 0 then 'SHIPPED' else 'PAID' end, 20 + n * 3700 % 18100 / 100.0 + n % 10 / 10.0, 0,
         1 + n * 7 % 29, current_date - (150 - n) / 3
  from generate_series(1, 150) n;

insert into product (sku, name, department, price, listed)
  select 'P-' || n,
         (array['Oak', 'Steel', 'Copper', 'Linen', 'Slate'])[1 + n % 5] || ' '
           || (array['bowl', 'planter', 'desk lamp', 'tray', 'bench', 'shelf'])[1 + n % 6],
         (array['KITCHEN', 'GARDEN', 'HOME_OFFICE'])[1 + n % 3],
         4.90 + n * 7 % 90,
         n % 10 <> 0
  from generate_series(1, 2500) n;

-- Every tenth employee has left.
insert into employee (id, name, active)
  select n,
         (array['Ada', 'Bruno', 'Chloé', 'Dmitri', 'Elif', 'Femi', 'Greta', 'Hiro', 'Inês', 'Jonas', 'Kavya', 'Liam', 'Mei'])[1 + n % 13]
           || ' '
           || (array['Adler', 'Berg', 'Costa', 'Dubois', 'Eze', 'Fischer', 'García', 'Haddad', 'Ito', 'Jansen', 'Kowal', 'Lind'])[1 + n % 12],
         n % 10 <> 0
  from generate_series(1, 150) n;

insert into pricetier (id, product_sku, quantity, price) values
  (1, 'P-5', 10, 37.90),
  (2, 'P-5', 50, 34.90);

insert into contact (id, phone, email) values
  (1, '+47 22 00 00 01', 'orders@fjordwood.example'),
  (2, '+351 22 000 0002', 'vendas@cobre.example');

insert into supplier (id, name, street, city, country, contact_id, currency, since, certificates) values
  (1, 'Fjordwood Joinery', 'Sagveien 4', 'Oslo', 'Norway', 1, 'NOK', 2014, '{FSC,"ISO 9001"}'),
  (2, 'Cobre & Filhos', 'Rua do Almada 120', 'Porto', 'Portugal', 2, 'EUR', 2019, null),
  (3, 'Leinenweberei Süd', 'Mühlgasse 9', 'Ulm', 'Germany', null, 'EUR', 2021, '{GOTS}'),
  (4, 'Schieferwerk Mosel', null, 'Mayen', 'Germany', null, 'EUR', 2009, null),
  (5, 'Northern Steelworks', null, null, null, null, 'GBP', null, null);

insert into supplier_departments (supplier_id, departments) values
  (1, 'KITCHEN'), (1, 'HOME_OFFICE'), (2, 'KITCHEN'), (3, 'KITCHEN'), (4, 'GARDEN');

insert into supplier_employee (supplier_id, buyers_id) values (1, 1), (1, 2), (2, 3);

insert into offer (id, supplier_id, product_sku, price) values
  (1, 1, 'P-5', 21.50), (2, 1, 'P-15', 11.00), (3, 2, 'P-2', 9.40), (4, 2, 'P-7', 30.00), (5, 4, 'P-4', 17.25);

alter sequence contact_seq restart with 1001;
alter sequence supplier_seq restart with 1001;
alter sequence offer_seq restart with 1001;
alter sequence customer_seq restart with 1001;
alter sequence employee_seq restart with 1001;
alter sequence pricetier_seq restart with 1001;
alter sequence clerk_seq restart with 1001;
alter sequence orders_seq restart with 1001;
