namespace RouteScreen.IO.Readers;

/// <summary>
/// A cell whose formula was never worked out, as when a script wrote the workbook. It is not blank, and is an error if it is read.
/// </summary>
internal sealed class UnsavedFormula
{
    public override string ToString() => "(a formula with no saved value)";
}
