using System.Globalization;
using System.Reflection;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace RouteScreen.IO.Readers;

/// <summary>One column of one group of a Parquet file's rows, as text, numbers or bytes.</summary>
internal static class ParquetColumn
{
    private static readonly MethodInfo Spreading = typeof(ParquetColumn)
        .GetMethod(nameof(Spread), BindingFlags.NonPublic | BindingFlags.Static)!;

    public static bool IsBinary(DataField field) => field.ClrType == typeof(byte[]) || field.ClrType == typeof(ReadOnlyMemory<byte>);

    public static object?[] Read(ParquetRowGroupReader group, DataField field, CancellationToken cancel)
    {
        if (group.GetMetadata(field)?.MetaData?.NumValues != group.RowCount)
        {
            throw new InvalidDataException("a column does not have a value for each row");
        }

        // The column's type is known only now, and the library hands over its values only by that type.
        using var column = group.ReadRawColumnDataBaseAsync(field, cancel).AsTask().GetAwaiter().GetResult();
        var spread = Spreading.MakeGenericMethod(column.GetType().GenericTypeArguments)
            .CreateDelegate<Func<RawColumnData, int, int, object?[]>>();
        return spread(column, (int)group.RowCount, field.MaxDefinitionLevel);
    }

    /// <summary>Parquet stores only the values that are present, and a level for each row that says whether it has one.</summary>
    private static object?[] Spread<T>(RawColumnData column, int rows, int presentLevel)
        where T : struct
    {
        var values = ((RawColumnData<T>)column).Values;
        var cells = new object?[rows];
        var next = 0;
        for (var row = 0; row < rows; row++)
        {
            if (presentLevel == 0 || column.DefinitionLevels[row] == presentLevel)
            {
                cells[row] = Plain(values[next++]);
            }
        }

        return cells;
    }

    private static object? Plain(object value) => value switch
    {
        ReadOnlyMemory<byte> bytes => bytes.ToArray(),
        ReadOnlyMemory<char> text => CellText.Clean(text.ToString()),
        double.NaN or float.NaN => null,
        long whole => CellText.OfWhole(whole),
        double or float or decimal or int or uint or short or ushort or byte or sbyte =>
            Convert.ToDouble(value, CultureInfo.InvariantCulture),
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        _ => CellText.Of(value),
    };
}
