using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace RouteScreen;

/// <summary>One key of a settings record, for binding, recording, documenting and editing.</summary>
internal sealed record SettingKey(string Name, PropertyInfo Property, SettingAttribute About)
{
    private static readonly ConcurrentDictionary<Type, SettingKey[]> Known = new();

    /// <summary>The value's type, without its nullability.</summary>
    public Type Type => Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    /// <summary>True for a nested table of keys.</summary>
    public bool IsTable => Of(Type).Count > 0;

    /// <summary>The keys of a settings record, in the order they are declared. Empty for any other type.</summary>
    public static IReadOnlyList<SettingKey> Of(Type table) =>
        Known.GetOrAdd(table, static type => type.Namespace?.StartsWith("RouteScreen", StringComparison.Ordinal) == true
            ? [.. from property in type.GetProperties()
                  let about = property.GetCustomAttribute<SettingAttribute>()
                  where about is not null
                  orderby property.MetadataToken
                  select new SettingKey(SnakeCase(property.Name), property, about)]
            : []);

    /// <summary>Every value under a table, by its dotted key.</summary>
    public static IEnumerable<(string Path, SettingKey Key, object? Value)> Leaves(object table, string prefix = "") =>
        Of(table.GetType()).SelectMany(key => key.Property.GetValue(table) is var value && key.IsTable && value is not null
            ? Leaves(value, $"{prefix}{key.Name}.")
            : [(prefix + key.Name, key, value)]);

    /// <summary>Whether a dotted key is another, or lies in it.</summary>
    public static bool IsUnder(string path, string table) => path == table || path.StartsWith(table + ".", StringComparison.Ordinal);

    /// <summary>A copy of a settings record with the value at a dotted key changed.</summary>
    public static T With<T>(T table, string path, object? value)
        where T : notnull
    {
        var names = path.Split('.', 2);
        var key = Of(table.GetType()).First(key => key.Name == names[0]);
        return (T)key.Set(table, names.Length == 1 ? value : With(key.Property.GetValue(table)!, names[1], value));
    }

    /// <summary>A copy of a settings record with this key changed.</summary>
    public object Set(object table, object? value)
    {
        var copy = table.GetType().GetMethod("<Clone>$")?.Invoke(table, null)
            ?? throw new InvalidOperationException($"{table.GetType()} is not a record.");
        Property.SetValue(copy, value);
        return copy;
    }

    /// <summary>The spelling of keys and enum values: FlowM3H becomes flow_m3_h.</summary>
    public static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
