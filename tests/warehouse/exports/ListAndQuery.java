import java.sql.*;

/** Asks a database what a BI tool asks: its tables, a table's columns and key, and some rows. */
public class ListAndQuery {
    public static void main(String[] arguments) throws SQLException {
        try (Connection connection = DriverManager.getConnection(arguments[0])) {
            DatabaseMetaData catalog = connection.getMetaData();
            String[] kinds = {"TABLE"};
            print("table", catalog.getTables(null, "public", "%", kinds), "TABLE_NAME");
            print("column", catalog.getColumns(null, "public", "ageing", "poadr"), "TYPE_NAME", "REMARKS");
            print("key", catalog.getPrimaryKeys(null, "public", "ageing"), "KEY_SEQ", "COLUMN_NAME");
            PreparedStatement query =
                connection.prepareStatement("select poadr from ageing where sex = ? and year = ?");
            query.setString(1, "both");
            query.setInt(2, 2020);
            print("row", query.executeQuery(), "poadr");
        }
    }

    static void print(String kind, ResultSet rows, String... columns) throws SQLException {
        while (rows.next()) {
            System.out.print(kind);
            for (String column : columns) {
                System.out.print("\t" + rows.getString(column));
            }
            System.out.println();
        }
    }
}
