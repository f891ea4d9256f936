namespace RouteScreen;

/// <summary>
/// Describes a study key. The key is the property's name in snake_case and its default is the property's initial value.
/// A property may be a number, flag, text, enum, list of those, nested settings record, or list of records.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string meaning) : Attribute
{
    /// <summary>The source of a default that no paper or standard gives.</summary>
    public const string Ours = "RouteScreen's choice";

    public string Meaning { get; } = meaning;

    /// <summary>Where the default comes from. Empty when there is no default.</summary>
    public string Source { get; init; } = "";

    /// <summary>The default has not been checked against its source, so a result that rests on it must say so.</summary>
    public bool Unconfirmed { get; init; }

    /// <summary>The value must exceed zero. Otherwise it may equal <see cref="Min"/>.</summary>
    public bool Positive { get; init; }

    public double Min { get; init; }

    public double Max { get; init; } = double.MaxValue;
}
