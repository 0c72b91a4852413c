using CsCheck;

namespace Gavel.Matching.Tests;

public class ProRataTests
{
    [Fact]
    public void Everything_is_shared_and_no_one_gets_a_whole_contract_over_its_exact_share() =>
        Gen.Select(Gen.OneOf(Gen.Int[1, 9], Gen.Int[1, 999_999]).Array[1, 30], Gen.OneOf(Gen.Int[1, 50], Gen.Int[1, 999_999]))
            .Sample((sizes, quantity) =>
            {
                var proRata = new ProRata<int>();
                foreach (var (index, size) in sizes.Index())
                    proRata.Add(index, size, index);
                var claims = proRata.Share(quantity).ToArray();

                Assert.Equal(Math.Min(quantity, sizes.Sum()), claims.Sum(claim => claim.Share));
                Assert.All(claims, claim => Assert.InRange(
                    claim.Share, 0, Math.Min(claim.Size, Math.Ceiling((decimal)quantity * claim.Size / sizes.Sum()))));
            }, iter: 5_000);
}
