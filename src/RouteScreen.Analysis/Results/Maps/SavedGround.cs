using System.Text.Json;
using System.Text.Json.Serialization;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis;

/// <summary>Ground levels as a result keeps them for shading its maps. They are too coarse to calculate with.</summary>
[JsonConverter(typeof(Converter))]
internal sealed class SavedGround : IElevation
{
    /// <summary>About one to each pixel of a report's map.</summary>
    private const int MostCellsAcross = 800;
    private const int LeastCellM = 25;
    private const double StepsPerMetre = 4;
    private const int NoData = -40_000;

    private readonly int _westCell;
    private readonly int _southCell;
    private readonly int _columns;
    private readonly int _cellM;

    // In steps, at the centres of the cells, row by row from the south-west.
    private readonly int[] _levels;

    private SavedGround(int westCell, int southCell, int cellM, int columns, int[] levels)
    {
        _westCell = westCell;
        _southCell = southCell;
        _cellM = cellM;
        _columns = columns;
        _levels = levels;
    }

    public double CellM => _cellM;

    private int Rows => _levels.Length / _columns;

    public static SavedGround Of(IElevation ground, Box box)
    {
        var cellM = LeastCellM * (int)Math.Ceiling(Math.Max(box.Width, box.Height) / MostCellsAcross / LeastCellM);
        var westCell = (int)Math.Floor(box.West / cellM);
        var southCell = (int)Math.Floor(box.South / cellM);
        var columns = (int)(box.Width / cellM) + 2;
        var rows = OrderedParallel.Map([.. Enumerable.Range(southCell, (int)(box.Height / cellM) + 2)], row =>
        {
            var levels = new int[columns];
            for (var column = 0; column < columns; column++)
            {
                var levelM = ground.At((westCell + column + 0.5) * cellM, (row + 0.5) * cellM);
                levels[column] = levelM is null ? NoData : (int)Math.Round(levelM.Value * StepsPerMetre);
            }

            return levels;
        });
        return new SavedGround(westCell, southCell, cellM, columns, [.. rows.SelectMany(levels => levels)]);
    }

    public double? At(double x, double y)
    {
        var across = x / _cellM - _westCell - 0.5;
        var up = y / _cellM - _southCell - 0.5;
        if (!(across >= 0 && up >= 0 && across < _columns - 1 && up < Rows - 1))
        {
            return null;
        }

        var corner = (int)up * _columns + (int)across;
        var south = _levels.AsSpan(corner, 2);
        var north = _levels.AsSpan(corner + _columns, 2);
        if (south.Contains(NoData) || north.Contains(NoData))
        {
            return null;
        }

        var eastShare = across - (int)across;
        var steps = double.Lerp(double.Lerp(south[0], south[1], eastShare), double.Lerp(north[0], north[1], eastShare), up - (int)up);
        return steps / StepsPerMetre;
    }

    /// <summary>Each level is saved as its rise from the last, which seldom takes more than a byte.</summary>
    internal sealed class Converter : JsonConverter<SavedGround>
    {
        public override SavedGround Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var bytes = new ShapeReader(reader.GetBytesFromBase64(), exact: false);
            var westCell = (int)bytes.Number();
            var southCell = (int)bytes.Number();
            var cellM = (int)bytes.Number();
            var columns = bytes.Count();
            var levels = new int[bytes.Count()];
            if (cellM <= 0 || columns == 0 || levels.Length % columns != 0)
            {
                throw new InvalidDataException("The ground levels do not fill their grid.");
            }

            var level = 0;
            for (var cell = 0; cell < levels.Length; cell++)
            {
                level += (int)bytes.Number();
                levels[cell] = level;
            }

            return new SavedGround(westCell, southCell, cellM, columns, levels);
        }

        public override void Write(Utf8JsonWriter writer, SavedGround value, JsonSerializerOptions options)
        {
            var bytes = new ShapeWriter(exact: false);
            foreach (var number in (int[])[value._westCell, value._southCell, value._cellM, value._columns, value._levels.Length])
            {
                bytes.Count(number);
            }

            var last = 0;
            foreach (var level in value._levels)
            {
                bytes.Count(level - last);
                last = level;
            }

            writer.WriteBase64StringValue(bytes.Written);
        }
    }
}
