namespace Gavel.Venue.Tests;

public class PasswordsTests
{
    [Fact]
    public void Only_the_password_itself_fits_its_hash()
    {
        var hash = Passwords.Hash("Secret1");

        Assert.True(Passwords.Verify("Secret1"u8, hash));
        Assert.All(["secret1", "Secret", "Secret12", "", hash], wrong => Assert.False(Passwords.Verify(wrong, hash)));
        Assert.False(Passwords.Verify("", ""));
    }

    [Fact]
    public void Two_hashes_of_one_password_differ() => Assert.NotEqual(Passwords.Hash("Secret1"), Passwords.Hash("Secret1"));

    [Fact]
    public void A_hash_made_with_sha256sum_as_the_manual_says_is_accepted() => Assert.True(Passwords.Verify(
        "Secret1", "sha256:00112233445566778899aabbccddeeff:fec3fa2a7ea6576b3696e15196123cc8186b5096b093746e9e7a1756d302e9f7"));
}
