namespace RouteScreen.IO.Readers;

/// <summary>A forward cursor over the rows or features of one layer, in the file's own coordinates.</summary>
internal abstract class FeatureSource : IDisposable
{
    public IReadOnlyList<string> Columns { get; protected set; } = [];

    /// <summary>The layer being read, in a format that can hold several.</summary>
    public string? Layer { get; set; }

    /// <summary>All the file's layers.</summary>
    public IReadOnlyList<string> Layers { get; set; } = [];

    /// <summary>The coordinate system that the file names, as a code or WKT.</summary>
    public string? Crs { get; set; }

    /// <summary>Why the system that the file names cannot be identified, if so. The study's system must not stand in for it.</summary>
    public string? CrsFault { get; set; }

    /// <summary>False where rows come in no order that the user chose, as from a database table with no key.</summary>
    public bool HasRowOrder { get; init; } = true;

    /// <summary>How another program converted the file so that it could be read.</summary>
    public string? Conversion { get; set; }

    /// <summary>The credit that is due for any file of its format.</summary>
    public string? Credit { get; set; }

    /// <summary>Temporary files that it is read from, which go when it is closed.</summary>
    public List<IDisposable> Scratch { get; } = [];

    /// <summary>The format means longitude and latitude when it names no system, though files do not always obey.</summary>
    public bool DegreesByDefault { get; init; }

    /// <summary>Rows have no shapes; their positions, if any, are in columns.</summary>
    public bool IsTable { get; init; }

    /// <summary>The decimal mark of each column. Any that is not listed has a point.</summary>
    public IReadOnlyList<DecimalMark> Marks { get; set; } = [];

    /// <summary>The full paths of other files that were read with it.</summary>
    public IReadOnlyList<string> Sidecars { get; set; } = [];

    /// <summary>For a source that is not a file: the checksum of what was read, once the cursor has ended.</summary>
    public virtual string? Sha256 => null;

    /// <summary>Where the cursor is, for messages: "row 12", "feature 3".</summary>
    public abstract string Place { get; }

    public abstract bool MoveNext();

    /// <summary>Trimmed text or a double; null when blank.</summary>
    public abstract object? Value(int column);

    /// <summary>False if the cell is not a number. A blank gives NaN.</summary>
    public virtual bool TryNumber(int column, out double number) => CellText.TryNumber(Value(column), MarkOf(column), out number);

    public DecimalMark MarkOf(int column) => column < Marks.Count ? Marks[column] : DecimalMark.Point;

    /// <summary>The feature's shape, which may be invalid; null if it has none.</summary>
    public virtual Shape? ReadShape() => null;

    public virtual void Dispose() => Scratch.ForEach(files => files.Dispose());
}
