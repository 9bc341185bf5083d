"""The functions in Spark SQL, against the same in DuckDB."""

from random import Random

import pyarrow as pa
import pytest

import yearsleft_udfs
from tests.support import made_up
from tests.support.running import row
from tests.support.spark import require_spark
from tests.udfs.test_registry import odd_arguments
from yearsleft.spark import session
from yearsleft_udfs.registry import UDFS

pytestmark = [
    pytest.mark.xdist_group("spark"),
    pytest.mark.filterwarnings("ignore:PySpark does not yet fully support pandas"),
]


@pytest.fixture(scope="module")
def spark():
    require_spark()
    from pyspark.sql import SparkSession

    with session.started("local[1]") as context:
        spark = SparkSession(context)
        yearsleft_udfs.spark.register(spark)
        yield spark


def test_every_function_gives_what_it_gives_in_duckdb(spark, udf):
    columns, calls = {}, []
    for function in UDFS:
        name, random = function.kernel.__name__, Random(0)
        cases = [odd_arguments(function, random) for _ in range(30)]
        cases.append([None] * len(function.argument_types))
        own = {f"{name}_{n}": list(values) for n, values in enumerate(zip(*cases, strict=True))}
        columns |= own
        calls.append(f"{name}({', '.join(own)}) as {name}")
    given, sql = pa.table(columns), f"select {', '.join(calls)} from cases"
    spark.createDataFrame(given).coalesce(1).createOrReplaceTempView("cases")
    expected = udf.connection.from_arrow(given).query("cases", sql).to_arrow_table()
    assert spark.sql(sql).toArrow().to_pydict() == expected.to_pydict()
    assert sum(column.null_count < len(column) for column in expected.columns) > len(UDFS) / 2


def test_literals_of_any_numeric_type_are_cast(spark, udf):
    ages = made_up.ABRIDGED_AGES
    mx = ", ".join(f"{rate:.6f}" for rate in made_up.rates(ages))
    sql = f"""select
        age_at_ex([60, 70], [20.3, 10.1], 15), ex_at_age([60, 70], [20, 10], 62.1),
        life_table({ages}, [{mx}], 'female'), age_at_ex(null, [20, 10], 15),
        age_at_ex([60, 70], [20, null], 15), age_at_ex([], [], null),
        median_age([0, 1], [null, null])"""
    [found] = spark.sql(sql.replace("[", "array(").replace("]", ")")).collect()
    expected = row(udf.connection, sql)
    assert (*found[:2], found[2].asDict(), *found[3:]) == expected
    assert None not in expected[:3]


def test_wrong_arguments_are_named(spark):
    with pytest.raises(Exception, match=r"median_age takes \(ARRAY<DOUBLE>, ARRAY<DOUBLE>\), not"):
        spark.sql("select median_age(array(1, 2), 3)").collect()
